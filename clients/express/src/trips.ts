// Each trip is kept in a cookie named by its nonce, so that tabs that are held at once do not overwrite each other's.
import { randomBytes } from 'node:crypto';
import type { Call } from './client.js';
import { cookiesOf, deleteCookie } from './cookies.js';
import { HOUR } from './options.js';
import type { Purpose } from './server.js';

/** A browser's way to the server and back. It names the sign-in that set out, unless the app issues tokens. */
export interface Trip {
  signInId?: string;
  userId: string;
  purpose: Purpose;
  returnUrl: string;
}

const PREFIX = '.twofactor.trip.';

// They go with every request, and proxies take about 8 KB of headers.
const ROOM_FOR_EARLIER_TRIPS = 3000;

/** Returns its nonce. */
export async function startTrip(call: Call, trip: Trip): Promise<string> {
  let size = 0;
  for (const [name, value] of newestFirst(call)) {
    size += name.length + value.length;
    if (size > ROOM_FOR_EARLIER_TRIPS) {
      deleteCookie(call, name);
    }
  }

  const nonce = Date.now().toString(16).padStart(12, '0') + randomBytes(16).toString('hex');
  await call.cookies.write(call, PREFIX + nonce, trip, HOUR);
  return nonce;
}

export async function spendTrip(call: Call, nonce: string): Promise<Trip | undefined> {
  return (await call.cookies.take(call, PREFIX + nonce)) as Trip | undefined;
}

export async function spendNewestTrip(call: Call): Promise<Trip | undefined> {
  const [newest] = newestFirst(call);
  return newest && spendTrip(call, newest[0].slice(PREFIX.length));
}

function newestFirst(call: Call): [string, string][] {
  return [...cookiesOf(call)].filter(([name]) => name.startsWith(PREFIX)).sort(([one], [other]) => (one < other ? 1 : -1));
}

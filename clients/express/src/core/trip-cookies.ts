// Each trip is kept in a cookie named by its nonce, so that tabs that are held at once do not overwrite each other's.
import type { Exchange } from './exchange.js';
import type { Purpose } from './hand-off.js';
import { randomId } from './jwt.js';
import type { Judged } from './sign-in.js';
import { HOUR, MINUTE } from './time.js';

/** A browser's way to the server and back. */
export interface Trip extends Judged {
  userId: string;
  purpose: Purpose;
  returnUrl: string;
  /** The sign-in that set out. Left out where the app issues tokens. */
  signInId?: string;
  /** What such an app began it for. */
  begunFor?: Purpose;
}

/** A trip to make once someone has signed in. */
export interface WaitingTrip {
  purpose: Purpose;
  returnUrl: string;
  /** Left out if anyone will do. */
  userId?: string;
}

export const WAITING_COOKIE = 'twofactor.waiting';

const PREFIX = 'twofactor.trip.';

// They go with every request, and proxies take about 8 KB of headers.
const ROOM_FOR_EARLIER_TRIPS = 3000;

/** It begins with the time, so that the oldest trips can be told. */
export function newNonce(): string {
  return Date.now().toString(16).padStart(12, '0') + randomId();
}

export function keepTrip({ cookies }: Exchange, nonce: string, trip: Trip): void {
  const newestFirst = [...cookies.sent].filter(([name]) => name.startsWith(PREFIX)).sort(([one], [other]) => (one < other ? 1 : -1));
  let size = 0;
  for (const [name, value] of newestFirst) {
    size += name.length + value.length;
    if (size > ROOM_FOR_EARLIER_TRIPS) {
      cookies.delete(name);
    }
  }

  cookies.write(PREFIX + nonce, trip, HOUR);
}

export function findTrip({ cookies }: Exchange, nonce: string): Trip | undefined {
  return cookies.peek(PREFIX + nonce) as Trip | undefined;
}

export function spendTrip({ cookies }: Exchange, nonce: string): void {
  cookies.take(PREFIX + nonce);
}

/** In a cookie of ours, since a login may wipe the session. */
export function keepWaitingTrip({ cookies }: Exchange, trip: WaitingTrip): void {
  cookies.write(WAITING_COOKIE, trip, 15 * MINUTE);
}

export function findWaitingTrip({ cookies }: Exchange, userId: string): WaitingTrip | undefined {
  const trip = cookies.peek(WAITING_COOKIE) as WaitingTrip | undefined;
  return trip && (trip.userId ?? userId) === userId ? trip : undefined;
}

export function dropWaitingTrip({ cookies }: Exchange): void {
  cookies.take(WAITING_COOKIE);
}

// The second step of an app that has no session to hold. Before and after the trip, a cookie stands in for one.
import { isOutOfReach } from './departures.js';
import { withParameter, type Exchange } from './exchange.js';
import { handOffFor, sendOff, type HandOff, type Purpose } from './hand-off.js';
import { misuse } from './log.js';
import { messagePage } from './pages.js';
import { newSignIn } from './sign-in.js';
import { proofOf, type TwoFactorProof } from './status.js';
import { MINUTE } from './time.js';
import { dropWaitingTrip, findWaitingTrip, type Trip } from './trip-cookies.js';
import { notePassword, textOfId, type UserDetails, type UserId } from './user-details.js';
import type { SignedVerdict } from './verdict.js';

export interface Beginning extends UserDetails {
  userId: UserId;
  /** The page that the browser comes back to. */
  returnUrl: string;
  /** Only `sign_in`, the default, tells the server that a first factor has just been given. */
  purpose?: Purpose;
  /** For the other purposes: when the present token's user signed in, as a date or in milliseconds. Default: now. */
  signedInAt?: Date | number;
}

/** The server's yes. */
export interface Verdict extends TwoFactorProof {
  /** The user that it is for, as text. */
  userId: string;
  purpose: Purpose;
}

interface Begun {
  handOff: HandOff;
  returnUrl: string;
  begunFor: Purpose;
}

const BEGUN = 'twofactor.begun';
const PASSED = 'twofactor.passed';
const LIFETIME = 2 * MINUTE;
const PURPOSES: readonly unknown[] = ['sign_in', 'step_up', 'security'] satisfies Purpose[];

/** Returns a path for the page's script to open, or undefined if the user needs no trip. */
export function beginTokenLogin(exchange: Exchange, beginning: Beginning): string | undefined {
  const { client, cookies } = exchange;
  const { purpose = 'sign_in' } = beginning;
  if (!PURPOSES.includes(purpose)) {
    throw misuse('purpose must be sign_in, step_up or security.');
  }

  // What an earlier person left in this browser must not answer for this one.
  cookies.take(PASSED);
  cookies.take(BEGUN);

  const signIn = newSignIn(client.roster.clock, textOfId(beginning.userId), purpose === 'sign_in');
  if (purpose === 'sign_in') {
    signIn.password = notePassword(client.settings, beginning);
  } else if (beginning.signedInAt !== undefined) {
    signIn.signedInAt = client.roster.clock.fromLocal(timeOf(beginning.signedInAt));
  }

  const standing = client.standingOf(signIn, client.learn(signIn.userId, beginning));
  const waiting = purpose === 'sign_in' ? findWaitingTrip(exchange, signIn.userId) : undefined;
  dropWaitingTrip(exchange);
  if (purpose === 'sign_in' && standing === 'passes' && !waiting) {
    return undefined;
  }

  const handOff = handOffFor(exchange, signIn, beginning, waiting?.purpose ?? purpose);
  cookies.write(BEGUN, { handOff, returnUrl: exchange.localOrHome(beginning.returnUrl), begunFor: purpose } satisfies Begun, LIFETIME);
  return exchange.urlOf('begin');
}

export function finishTokenLogin({ cookies }: Exchange, purpose: Purpose): Verdict | undefined {
  const verdict = cookies.peek(PASSED) as Verdict | undefined;
  if (verdict?.purpose !== purpose) {
    return undefined;
  }

  cookies.take(PASSED);
  return verdict;
}

export async function sendBegun(exchange: Exchange): Promise<Response> {
  const begun = exchange.cookies.peek(BEGUN) as Begun | undefined;
  if (!begun) {
    return messagePage(exchange, { name: 'refused', tryAgainUrl: exchange.home });
  }

  if (isOutOfReach(exchange)) {
    return messagePage(exchange, { name: 'unreachable', tryAgainUrl: exchange.urlOf('begin', { anyway: '1' }) });
  }

  exchange.cookies.take(BEGUN);
  return sendOff(exchange, begun.handOff, { returnUrl: begun.returnUrl, begunFor: begun.begunFor });
}

/** Returns where the browser goes next. Only the page's own script can act on anything but a yes. */
export function endTokenTrip({ client, cookies }: Exchange, trip: Trip, verdict: SignedVerdict): string {
  if (verdict.outcome !== 'yes') {
    return withParameter(trip.returnUrl, 'twofactor', verdict.outcome === 'cancelled' ? 'cancel' : 'sign-in-again');
  }

  const passed: Verdict = { ...proofOf(client, verdict.yes), userId: trip.userId, purpose: trip.begunFor ?? trip.purpose };
  cookies.write(PASSED, passed, LIFETIME);
  return trip.returnUrl;
}

function timeOf(signedInAt: Date | number): number {
  const time = Number(signedInAt);
  if (Number.isNaN(time)) {
    throw misuse('signedInAt must be a valid Date, or milliseconds.');
  }

  return time;
}

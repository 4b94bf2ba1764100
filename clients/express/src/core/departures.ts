// Decides whether a session's page load goes to the server, and sends it.
import type { AppSession, Exchange, OwnPath } from './exchange.js';
import { handOffFor, sendOff, type Purpose } from './hand-off.js';
import { pageLoaderOf } from './page-loads.js';
import { fullLoad, messagePage, pointingTo, redirect, type Page } from './pages.js';
import { keyedHash } from './settings.js';
import { lastingIdOf, type SignIn } from './sign-in.js';
import { MINUTE } from './time.js';
import { dropWaitingTrip, findWaitingTrip } from './trip-cookies.js';
import { notePassword, passwordVersionIn, type UserDetails } from './user-details.js';

const LONGEST_HOLD = 15 * MINUTE;

const PATH_FOR: Record<Purpose, OwnPath> = { sign_in: 'continue', step_up: 'step-up', security: 'security' };

/** For a request to one of the app's own paths. Undefined if the app is to answer it. */
export async function divertPageLoad(exchange: Exchange, session: AppSession): Promise<Response | undefined> {
  const loader = pageLoaderOf(exchange.request);
  if (loader === undefined) {
    return undefined;
  }

  if (!owesTrip(exchange, session)) {
    dropWaitingTrip(exchange);
    return undefined;
  }

  if (loader !== 'browser') {
    return pointingTo(exchange.urlOf('continue'), fullLoad(loader, exchange.here));
  }

  return sendOnOwedTrip(exchange, session, wayBack(exchange));
}

export function owesTrip(exchange: Exchange, { standing, signIn }: AppSession): boolean {
  return standing !== 'passes' || (!signIn.impersonation && findWaitingTrip(exchange, signIn.userId) !== undefined);
}

export function sendOnOwedTrip(exchange: Exchange, session: AppSession, returnUrl: string): Promise<Response> {
  const waiting = findWaitingTrip(exchange, session.signIn.userId);
  return sendOnTrip(exchange, session, waiting?.purpose ?? 'sign_in', waiting?.returnUrl ?? returnUrl);
}

export async function sendOnTrip(exchange: Exchange, session: AppSession, purpose: Purpose, returnUrl: string): Promise<Response> {
  const details = await session.describe();
  if (!details || hasWaitedTooLong(exchange, session) || hasOldPassword(exchange, session.signIn, details)) {
    await session.signOut();
    return redirect(exchange.here);
  }

  dropWaitingTrip(exchange);
  if (isOutOfReach(exchange)) {
    const tryAgainUrl = exchange.urlOf(PATH_FOR[purpose], { returnUrl, anyway: '1' });
    return messagePage(exchange, { name: 'unreachable', tryAgainUrl, signOut: signOutOffer(exchange, session) });
  }

  if (session.standing === 'prompt') {
    await session.keep({ ...session.signIn, wasPrompted: true });
  }

  return sendOff(exchange, handOffFor(exchange, session.signIn, details, purpose), { returnUrl, signInId: lastingIdOf(session.signIn) });
}

/** The browser may reach the server where the app cannot, so "Try again" always goes. */
export function isOutOfReach({ client, url }: Exchange): boolean {
  return client.roster.lastTry === 'unreachable' && url.searchParams.get('anyway') !== '1';
}

export function signOutOffer(exchange: Exchange, session: AppSession | undefined): Page['signOut'] {
  if (session?.standing !== 'held') {
    return undefined;
  }

  return { url: exchange.urlOf('leave'), token: keyedHash(exchange.client.settings, `sign out ${session.signIn.sid}`) };
}

/** A thief's held session must not outlive the owner's new password. */
export function hasOldPassword({ client: { settings } }: Exchange, signIn: SignIn, details: UserDetails): boolean {
  const isComparable = passwordVersionIn(settings, signIn.password) !== undefined;
  return hasNeverPassed(signIn) && isComparable && signIn.password !== notePassword(settings, details);
}

function hasWaitedTooLong({ client }: Exchange, { signIn, standing }: AppSession): boolean {
  return standing === 'held' && hasNeverPassed(signIn) && client.roster.clock.since(signIn.signedInAt) >= LONGEST_HOLD;
}

function hasNeverPassed({ wasHeld, mark }: SignIn): boolean {
  return wasHeld === true && !mark;
}

/** A held session lands on the login page as any stranger does, but once it has passed it needs no login. */
function wayBack({ url, app, home, here }: Exchange): string {
  const plain = (path = ''): string => path.toLowerCase().replace(/\/?(\?.*)?$/, '');
  return plain(url.pathname) === plain(app.loginPath) ? home : here;
}

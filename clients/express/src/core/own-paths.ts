// The paths under /_twofactor/.
import { owesTrip, sendOnOwedTrip, sendOnTrip, signOutOffer } from './departures.js';
import { answerDirectory } from './directory.js';
import { withParameter, type AppSession, type Exchange, type OwnPath } from './exchange.js';
import { areSameSecret } from './jwt.js';
import { isSurelyNoNavigation, pageLoaderOf } from './page-loads.js';
import { answer, arrivalPage, fullLoad, messagePage, pointingTo, redirect, refreshPage } from './pages.js';
import { sendBegun } from './token-login.js';
import { keepWaitingTrip } from './trip-cookies.js';
import { takeVerdict } from './way-back.js';

type Handler = (exchange: Exchange, session: AppSession | undefined) => Promise<Response>;

const HANDLERS: Record<OwnPath, Handler> = {
  'back': takeVerdict,
  'begin': sendBegun,
  'continue': goOn,
  'leave': offerToLeave,
  'security': (exchange, session) => visit(exchange, session, 'security'),
  'step-up': (exchange, session) => visit(exchange, session, 'step_up'),
  'users': answerDirectory,
};

export function isOwnPath(name: string): name is OwnPath {
  return Object.hasOwn(HANDLERS, name);
}

/**
 * For a request that came without its session's cookie, which is Strict, or which another tab's verdict has just replaced.
 * The answer must set no session cookie. Undefined once it has been asked for that often.
 */
export function askAgain(exchange: Exchange, path: OwnPath, most: number): Response | undefined {
  const { url, request } = exchange;
  const times = url.searchParams.getAll('again').length;
  if (times >= most || path === 'begin' || path === 'users' || request.method !== 'GET' || isSurelyNoNavigation(request)) {
    return undefined;
  }

  // The first time at once, and then after a second.
  return refreshPage(withParameter(exchange.urlOf(path) + url.search, 'again', '1'), times);
}

/** At `back` the session may be one that is to be signed out, since its verdict is taken before it is judged. */
export async function answerOwnPath(exchange: Exchange, path: OwnPath, session: AppSession | undefined): Promise<Response> {
  const { request } = exchange;
  if (path === 'leave' && request.method === 'POST') {
    return leave(exchange, session);
  }

  const loader = pageLoaderOf(request);
  if (loader !== undefined && loader !== 'browser') {
    return fullLoad(loader, exchange.here);
  }

  // A script must get no hand-off, and an image or a prefetch must start no trip.
  if (request.method !== 'GET' || (path !== 'users' && isSurelyNoNavigation(request))) {
    return pointingTo(exchange.urlOf(path === 'security' || path === 'step-up' || path === 'begin' ? path : 'continue'), answer(403));
  }

  return HANDLERS[path](exchange, session);
}

async function goOn(exchange: Exchange, session: AppSession | undefined): Promise<Response> {
  const returnUrl = exchange.wantedReturn ?? exchange.home;
  return session && owesTrip(exchange, session) ? sendOnOwedTrip(exchange, session, returnUrl) : redirect(returnUrl);
}

async function visit(exchange: Exchange, session: AppSession | undefined, purpose: 'security' | 'step_up'): Promise<Response> {
  const { loginPath } = exchange.app;
  const returnUrl = exchange.wantedReturn ?? exchange.cameFrom;
  if (loginPath === undefined) {
    return redirect(withParameter(exchange.home, 'twofactor', 'security'));
  }

  if (!session) {
    keepWaitingTrip(exchange, { purpose, returnUrl });
    return redirect(loginPath);
  }

  return session.signIn.impersonation ? answer(403) : sendOnTrip(exchange, session, purpose, returnUrl);
}

async function offerToLeave(exchange: Exchange, session: AppSession | undefined): Promise<Response> {
  const signOut = signOutOffer(exchange, session);
  if (!signOut) {
    return arrivalPage(exchange, exchange.home);
  }

  return messagePage(exchange, { name: 'leave', tryAgainUrl: exchange.urlOf('continue', { returnUrl: exchange.home, anyway: '1' }), signOut });
}

async function leave(exchange: Exchange, session: AppSession | undefined): Promise<Response> {
  const offer = signOutOffer(exchange, session);
  if (!session || !offer) {
    return redirect(exchange.home);
  }

  const token = new URLSearchParams(await exchange.request.text()).get('token') ?? '';
  if (!areSameSecret(token, offer.token)) {
    return answer(403);
  }

  await session.signOut();
  return redirect(exchange.home);
}

// The adapter's own paths.
import { askAgain, pointScriptTo, redirect, refuse, timesAskedAgain } from './answers.js';
import type { Call } from './client.js';
import { sendForVerdict, sendSession, sendToLogin } from './departures.js';
import { cameFrom, here, home, isNavigation, localOrHome, parameter, pathOf, ROOT, withParameter, type Route } from './requests.js';
import { takeVerdict } from './returns.js';
import { findSession, isImpersonation, signOut, type Session } from './sessions.js';
import { sendBegun } from './tokens.js';
import { spendNewestTrip, type Trip } from './trips.js';
import { passportOf } from './users.js';

const ROUTES: Record<Route, (call: Call, session: Session | undefined) => Promise<void>> = {
  'back': takeVerdict,
  'begin': sendBegun,
  'cancel': cancel,
  'continue': goOn,
  'security': (call, session) => visit(call, session, 'security'),
  'sign-in-again': signInAgain,
  'step-up': (call, session) => visit(call, session, 'step_up'),
};

export async function answerOwnRoute(call: Call): Promise<void> {
  const { req } = call;
  const route = pathOf(req.url).slice(ROOT.length);
  if (!isRoute(route)) {
    refuse(call, 404);
    return;
  }

  // An image or a frame on another site could otherwise sign people out.
  if (req.method !== 'GET' || (req.headers['sec-fetch-mode'] !== undefined && !isNavigation(req))) {
    pointScriptTo(call, route === 'security' || route === 'step-up' || route === 'begin' ? route : 'continue');
    refuse(call, 403);
    return;
  }

  // A SameSite=Strict cookie is left out on the way back, and another tab's verdict may just have replaced the cookie.
  const session = findSession(call);
  const mayHaveBetterCookie = !session && call.settings.hasSessions && route !== 'begin';
  if (mayHaveBetterCookie && timesAskedAgain(call) < (call.replacedIds.areIn(req) ? 2 : 1)) {
    // Or express-session might set a new cookie over that one.
    passportOf(req).session = null;
    askAgain(call);
    return;
  }

  await ROUTES[route](call, session);
}

function isRoute(name: string): name is Route {
  return Object.hasOwn(ROUTES, name);
}

function wantedReturn(call: Call): string | undefined {
  const url = parameter(call.req, 'returnUrl');
  return url === undefined ? undefined : localOrHome(call, url);
}

function isForTokens(call: Call, trip: Trip | undefined): boolean {
  return !call.settings.hasSessions || (trip !== undefined && trip.signInId === undefined);
}

/** An app with no session has only its own script to act on this. */
function tellScript(call: Call, trip: Trip | undefined, route: Route): void {
  redirect(call, withParameter(trip?.returnUrl ?? home(call), 'twofactor', route));
}

async function goOn(call: Call, session: Session | undefined): Promise<void> {
  const returnUrl = wantedReturn(call) ?? home(call);
  if (session?.standing === 'held') {
    await sendForVerdict(call, session, returnUrl);
    return;
  }

  redirect(call, returnUrl);
}

async function visit(call: Call, session: Session | undefined, purpose: 'security' | 'step_up'): Promise<void> {
  if (!call.settings.hasSessions) {
    tellScript(call, undefined, 'security');
  } else if (!session) {
    await sendToLogin(call, here(call));
  } else if (isImpersonation(session.state)) {
    refuse(call, 403);
  } else {
    await sendSession(call, session, purpose, wantedReturn(call) ?? cameFrom(call));
  }
}

/** A session that needed the verdict ends. One that only visited goes on. */
async function cancel(call: Call, session: Session | undefined): Promise<void> {
  const trip = await spendNewestTrip(call);
  if (isForTokens(call, trip)) {
    tellScript(call, trip, 'cancel');
    return;
  }

  const wasVisit = trip?.purpose === 'security' || trip?.purpose === 'step_up';
  const ends = session?.standing === 'held' || (session?.standing === 'recheck due' && !wasVisit);
  if (ends) {
    await signOut(call);
  }

  // The page that wanted a step-up would only ask again.
  redirect(call, !ends && trip?.purpose === 'security' ? trip.returnUrl : home(call));
}

async function signInAgain(call: Call): Promise<void> {
  const trip = await spendNewestTrip(call);
  if (isForTokens(call, trip)) {
    tellScript(call, trip, 'sign-in-again');
    return;
  }

  await signOut(call);
  await sendToLogin(call, trip?.returnUrl ?? home(call));
}

// Notices whom the app signs in or out, and judges a new sign-in.
import type { Request } from 'express';
import { warnOnce } from '../core/log.js';
import { newSignIn, type Impersonation, type SignIn } from '../core/sign-in.js';
import { notePassword, type UserDetails } from '../core/user-details.js';
import type { Call } from './call.js';
import { passportPartOf, requestWithUser, serializedUserOf, userIdOf } from './passport.js';
import { patternOf } from './route-list.js';
import { replaceData, signInOfOldSession } from './session-data.js';
import { isSealed } from './session-seal.js';
import { SignedInSession } from './signed-in-session.js';

/** Undefined for a stranger, and for a held session. */
export function presentSession(call: Call): SignedInSession | undefined {
  if (call.adapter.hasSessions) {
    noticeSignIn(call);
  }

  return call.session?.isLetIn ? call.session : undefined;
}

export async function settleSignIn(call: Call): Promise<void> {
  noticeSignIn(call);
  await call.judging;
}

/** Runs wherever the app's doing could get out: at a save, at Passport's login, and before the answer's headers. */
export function noticeSignIn(call: Call): void {
  const { req, session } = call;
  if (!(req as Partial<Request>).session || isUntouchedByPassport(call)) {
    return;
  }

  const userId = userIdOf(call.adapter, requestOfSession(call));
  const isSameSession = session?.sessionId === req.sessionID;
  const isHidden = isSameSession && isSealed(req.session);
  if (userId === undefined) {
    if (!isHidden) {
      session?.drop();
    }

    return;
  }

  if (isSameSession && !isHidden && !call.isLoggingIn && userId === session.signIn.userId) {
    return;
  }

  call.isLoggingIn = false;
  call.hasSignedIn = true;
  const isFirstFactor = gaveFirstFactor(call);
  if (session?.standing === 'held' && userId === session.signIn.userId && !isFirstFactor) {
    goOnHolding(call, session.signIn);
    return;
  }

  call.adapter.seal.forget(req);
  if (userId === call.signedOutUserId && !isFirstFactor && !call.passportLogIn) {
    goOnSigningOut(call, userId);
    return;
  }

  startSignIn(call, userId, isFirstFactor);
}

export function startSignIn(call: Call, userId: string, isFirstFactor: boolean): void {
  const { client } = call.adapter;
  const impersonation = impersonationOf(call, userId, isFirstFactor);
  const session = new SignedInSession(call, { ...newSignIn(client.roster.clock, userId, isFirstFactor && !impersonation), impersonation });
  call.session = session;
  session.write(session.signIn);
  if (impersonation) {
    session.tryToJudge();
    return;
  }

  // It holds until the app has answered, which an async `describe` may do only after the headers have left.
  session.standing = client.mayBeHeldBy(session.signIn, client.users.fresh(userId, 0)) ? 'held' : 'passes';
  call.judging = judgeNewSignIn(call, session);
  call.judging.catch(() => {
    session.standing = 'held';
  });
}

/** An app may sign its present user in again, as after a change to their profile. That ends no impersonation. */
function impersonationOf({ impersonation, session }: Call, userId: string, isFirstFactor: boolean): Impersonation | undefined {
  if (impersonation?.userId === userId) {
    return impersonation.by;
  }

  return session?.signIn.userId === userId && !isFirstFactor ? session.signIn.impersonation : undefined;
}

/** Without the user whom a strategy has let in for this one request. */
function requestOfSession({ req, sessionless }: Call): Request {
  const isShown = sessionless !== undefined && sessionless.user === passportPartOf(req).user && serializedUserOf(req) === undefined;
  return isShown ? requestWithUser(req, sessionless.userBefore) : req;
}

/** A bearer token's strategy changes `req.user` too, but signs nobody in. */
function isUntouchedByPassport({ req, session, isLoggingIn }: Call): boolean {
  const serializedUser = serializedUserOf(req);
  return serializedUser !== undefined && serializedUser === session?.serializedUser && req.sessionID === session.sessionId
    && !isLoggingIn && !isSealed(req.session);
}

/** A "remember me" among the middleware gives none, even on its way to a sign-in route. */
function gaveFirstFactor({ adapter, req, hasFirstFactor, hasPassword, impersonation }: Call): boolean {
  const pattern = patternOf(req);
  if (hasFirstFactor || (adapter.signInRoutes.has(req) && (pattern !== undefined || hasPassword))) {
    return true;
  }

  if (pattern === undefined) {
    warnOnce('A middleware after twoFactor has signed someone in. If it is a "remember me", move it before twoFactor.');
  } else if (!impersonation) {
    warnOnce(`A sign-in on '${req.method} ${pattern}' gives no auth_time. If people give their first factor there, add it to signInRoutes.`);
  }

  return false;
}

/** A "remember me" takes a held user for a stranger. Were that a new sign-in each time, no trip could end. */
function goOnHolding(call: Call, signIn: SignIn): void {
  const { adapter, req } = call;
  replaceData(req.session, adapter.seal.allDataOf(req.session));
  adapter.seal.forget(req);
  call.session = new SignedInSession(call, signIn);
  call.session.write(signIn);
}

/** "Remember me" has used a cookie that was still in the request that cleared it. With the time 0, the next request ends this session too. */
function goOnSigningOut(call: Call, userId: string): void {
  call.session = new SignedInSession(call, signInOfOldSession(userId, call.req.sessionID));
  call.session.write(call.session.signIn);
}

async function judgeNewSignIn(call: Call, session: SignedInSession): Promise<void> {
  const { client } = call.adapter;
  const answer = session.askApp();

  // Not awaited unless it must be, so that a plain `describe` is in time for the headers.
  const details = isPromised(answer) ? await answer : answer;
  if (call.session !== session || !(call.req as Partial<Request>).session) {
    return;
  }

  session.judgeBy(details);
  session.write({ ...session.signIn, password: notePassword(client.settings, details ?? {}) });
  session.noteIfHeld();
}

function isPromised(answer: UserDetails | null | Promise<UserDetails | null>): answer is Promise<UserDetails | null> {
  return typeof (answer as Partial<Promise<unknown>> | null | undefined)?.then === 'function';
}

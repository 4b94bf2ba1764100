import { promisify } from 'node:util';
import type { NextFunction, Request, RequestHandler } from 'express';
import { divertPageLoad } from '../core/departures.js';
import { ROOT } from '../core/exchange.js';
import { misuse } from '../core/log.js';
import { answerOwnPath, askAgain, isOwnPath } from '../core/own-paths.js';
import { answer } from '../core/pages.js';
import { WAITING_COOKIE } from '../core/trip-cookies.js';
import { Adapter } from './adapter.js';
import { guardAnswer } from './answer-guard.js';
import { beginCall, findCall, isInExpress, type Call } from './call.js';
import { watchSessionWrites } from './late-sign-ins.js';
import type { TwoFactorOptions } from './options.js';
import { wrapPassportLogin } from './passport-login.js';
import { checkPassport, passportPartOf, serializedUserOf, userIdOf } from './passport.js';
import { guardPasswordStrategies } from './password-strategies.js';
import { pathOf } from './route-list.js';
import { dataIn, isNewSession, keepEnd, leaveSessionCookieAlone, signInIn, signInOfOldSession } from './session-data.js';
import { isSealed } from './session-seal.js';
import { startSignIn } from './sign-ins.js';
import { SignedInSession } from './signed-in-session.js';
import { staysOpen, watchSocket } from './sockets.js';
import { guardStore } from './store-guard.js';
import { exchangeOf, formOf, send } from './web-exchange.js';

/** Holds the sessions of users who owe a second factor. Add it right after `passport.session()`, or else after `session()`. */
export function twoFactor(options: TwoFactorOptions): RequestHandler {
  const adapter = new Adapter(options);
  if (options.store) {
    guardStore(adapter, options.store);
  }

  // Once the app is put together, for routes that no request of the middleware's comes before.
  process.nextTick(guardPasswordStrategies, adapter);

  return (req, res, next) => {
    if (findCall(req)?.adapter === adapter) {
      next();
      return;
    }

    checkPassport(adapter, req);
    guardPasswordStrategies(adapter);
    if (adapter.hasSessions) {
      checkPlace(adapter, req);
      guardStore(adapter, req.sessionStore);
    }

    const call = beginCall(adapter, req, res);
    const refreshed = adapter.client.roster.freshen();
    if (!refreshed && passesAtOnce(call)) {
      letIn(call, next);
      return;
    }

    judgeAndAnswer(call, refreshed).then((isAnswered) => {
      if (!isAnswered) {
        letIn(call, next);
      }
    }).catch(next);
  };
}

/** Out of its place, the middleware would hold nobody. */
function checkPlace({ options }: Adapter, req: Request): void {
  const { session, sessionStore } = req as Partial<Request>;
  if (session && !sessionStore) {
    throw misuse('Only express-session can be held, and this session is of another kind, such as cookie-session. Use the calls for tokens.');
  }

  if (!session) {
    throw misuse('This request has no session of express-session. Add twoFactor after it, or set session: false if the app has only tokens.');
  }

  const { user, logIn } = passportPartOf(req);
  const passportIsMissing = options.userId === undefined && logIn === undefined;
  const passportComesLater = serializedUserOf(req) !== undefined && !user;
  if (passportIsMissing || passportComesLater) {
    throw misuse('Add twoFactor after passport.session(). Without Passport, give it the option userId.');
  }
}

/** The way of almost every request: no promise, no write, and nothing asked of the app but its user's id. */
function passesAtOnce(call: Call): boolean {
  const { adapter, req } = call;
  if (req.url.startsWith(ROOT) || (adapter.hasSessions && isSealed(req.session))) {
    return false;
  }

  const userId = adapter.hasSessions ? userIdOf(adapter, req) : undefined;
  if (userId === undefined) {
    return true;
  }

  call.session = knownSession(call, userId);
  return call.session?.tryToJudge() === true && call.session.standing === 'passes'
    && !adapter.seal.wasOpened(req, req.session) && !req.headers.cookie?.includes(WAITING_COOKIE);
}

/** Undefined if a middleware before this one has just signed the user in. */
function knownSession(call: Call, userId: string): SignedInSession | undefined {
  const { adapter, req } = call;
  const data = dataIn(req.session);
  const noted = signInIn(data, req.sessionID);
  if (noted?.userId === userId) {
    return new SignedInSession(call, noted);
  }

  if (data.twoFactorSignIn !== undefined || isNewSession(req)) {
    return undefined;
  }

  if (adapter.usersOfOldSessions.get(req.sessionID) !== userId) {
    adapter.usersOfOldSessions.set(req.sessionID, userId);
  }

  return new SignedInSession(call, signInOfOldSession(userId, req.sessionID));
}

/** True if the adapter has answered the request itself. */
async function judgeAndAnswer(call: Call, refreshed: Promise<void> | undefined): Promise<boolean> {
  let response: Response | undefined;
  try {
    await refreshed;
    await judgeSession(call);
    response = isInExpress(call.req) ? await ownAnswer(call) : undefined;
  } finally {
    // The app's error page must not see a held user either.
    hideOrRelease(call);
  }

  if (response) {
    await send(call, response);
  }

  return response !== undefined;
}

function hideOrRelease({ adapter, req, session }: Call): void {
  if (session && !session.isLetIn) {
    session.hide();
  } else if (session && adapter.seal.wasOpened(req, req.session)) {
    keepEnd(req, session.signIn);
  }
}

async function judgeSession(call: Call): Promise<void> {
  const { adapter, req } = call;
  if (!adapter.hasSessions) {
    return;
  }

  if (isSealed(req.session)) {
    await openSealedSession(call);
  }

  const userId = userIdOf(adapter, req);
  if (userId === undefined) {
    return;
  }

  call.session = knownSession(call, userId);
  if (!call.session) {
    startSignIn(call, userId, false);
    await call.judging;
  } else if (!call.session.tryToJudge()) {
    call.session.judgeBy(await call.session.askApp());
  }
}

/** A socket's request, or a process's first, in which Passport has seen a stranger. */
async function openSealedSession({ adapter: { seal, passport }, req, res }: Call): Promise<void> {
  seal.open(req);
  if (passport && serializedUserOf(req) !== undefined) {
    await promisify(passport.session())(req, res);
  }
}

async function ownAnswer(call: Call): Promise<Response | undefined> {
  const { req } = call;
  const path = req.url.startsWith(ROOT) ? pathOf(req.url).slice(ROOT.length) : undefined;
  if (call.session?.standing === 'signed out' && path !== 'back') {
    await call.session.signOut();
  }

  if (path === undefined) {
    return call.session && divertPageLoad(exchangeOf(call), call.session);
  }

  if (!isOwnPath(path)) {
    return answer(404);
  }

  const exchange = exchangeOf(call, path === 'leave' && req.method === 'POST' ? await formOf(req) : undefined);
  const again = askAgain(exchange, path, timesToAskAgain(call));
  if (again || path === 'users') {
    leaveSessionCookieAlone(req);
  }

  return again ?? answerOwnPath(exchange, path, call.session);
}

/** The browser may have a session cookie that it left out, or that another tab's verdict has only just brought. */
function timesToAskAgain({ adapter, req, session, signedOutUserId }: Call): number {
  if (!adapter.hasSessions || signedOutUserId !== undefined || !isNewSession(req)) {
    return 0;
  }

  if (adapter.replacedIds.isJustReplacedIn(req)) {
    return 2;
  }

  // "Remember me" has signed someone in, and no Strict cookie was held back.
  return session && req.headers['sec-fetch-site'] === 'same-origin' ? 0 : 1;
}

function letIn(call: Call, next: NextFunction): void {
  const { adapter, req, session } = call;
  if (session?.isLetIn && staysOpen(req)) {
    watchSocket(adapter, req, session.signIn);
  }

  if (adapter.hasSessions && isInExpress(req)) {
    followSignIns(call);
  }

  next();
}

function followSignIns(call: Call): void {
  const data = dataIn(call.req.session);
  if (!call.session && data.twoFactorSignIn !== undefined) {
    delete data.twoFactorSignIn;
  }

  guardAnswer(call);
  if (passportPartOf(call.req).logIn) {
    wrapPassportLogin(call);
  } else {
    watchSessionWrites(call);
  }
}

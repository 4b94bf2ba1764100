import type { Request, Response } from 'express';
import type { Exchange } from '../core/exchange.js';
import { misuse } from '../core/log.js';
import type { Impersonation } from '../core/sign-in.js';
import type { Adapter } from './adapter.js';
import type { LogIn, LogOut } from './passport.js';
import type { SignedInSession } from './signed-in-session.js';

/** One request to the app. V8 would put an object literal straight into its old space, which keeps the request alive. */
export class Call {
  /** The path that the middleware is mounted on. */
  readonly base: string;
  /** Also while it is held, and the app does not see it. */
  session: SignedInSession | undefined;
  /** The app has signed someone in since the middleware ran. */
  hasSignedIn = false;
  /** Passport is signing someone in, who may be the same user under the same session id. */
  isLoggingIn = false;
  /** The app has called `noteFirstFactor`. */
  hasFirstFactor = false;
  /** A Passport strategy has found a password right. */
  hasPassword = false;
  hasBegunSecondStep = false;
  /** Whom Passport has let in with no session, and who was `req.user` until then. */
  sessionless: { user: unknown; userBefore: unknown } | undefined;
  /** The user whom the adapter has signed out in this request. */
  signedOutUserId: string | undefined;
  impersonation: { userId: string; by: Impersonation } | undefined;
  /** Settles once the app has described the user who has just signed in. */
  judging: Promise<void> | undefined;
  passportLogIn: LogIn | undefined;
  passportLogOut: LogOut | undefined;
  exchange: Exchange | undefined;

  constructor(readonly adapter: Adapter, readonly req: Request, readonly res: Response) {
    this.base = isInExpress(req) ? req.baseUrl : '';
  }
}

// In res.locals, since a new property on the request would slow every later look at it.
const CALL = Symbol('twofactorblazor');
const callsOutsideExpress = new WeakMap<object, Call>();

interface WithLocals {
  res?: { locals?: { [CALL]?: Call } };
}

/** A socket's request may run middleware, but gets no answer from Express. */
export function isInExpress(req: object): boolean {
  return (req as WithLocals).res?.locals !== undefined;
}

export function beginCall(adapter: Adapter, req: Request, res: Response): Call {
  const call = new Call(adapter, req, res);
  const locals = (req as WithLocals).res?.locals;
  if (locals) {
    locals[CALL] = call;
  } else {
    callsOutsideExpress.set(req, call);
  }

  return call;
}

export function findCall(req: object): Call | undefined {
  return (req as WithLocals).res?.locals?.[CALL] ?? callsOutsideExpress.get(req);
}

export function callOf(req: object): Call {
  const call = findCall(req);
  if (!call) {
    throw misuse('app.use(twoFactor(…)) must come before this route.');
  }

  return call;
}

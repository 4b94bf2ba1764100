// A password alone earns no token, and no answer, for a user who would be held.
import type { Request, Response } from 'express';
import onHeaders from 'on-headers';
import { isLetIn } from '../core/judge.js';
import { warnOnce } from '../core/log.js';
import { newSignIn } from '../core/sign-in.js';
import type { UserDetails } from '../core/user-details.js';
import type { Adapter } from './adapter.js';
import { emptyAnswer, isRedirect } from './answer-guard.js';
import { findCall, type Call } from './call.js';
import { idOfUser, requestAs, requestWithUser, userIdOf, type Strategy } from './passport.js';
import { patternOf } from './route-list.js';

/** These take the password with every request, so the route behind them is no login. */
const BY_HEADER = new Set(['basic', 'digest']);
const BY_FORM = new Set(['local', 'ldapauth', 'ActiveDirectory']);

const seen = new WeakSet<Strategy>();

/** Registers each anew, wrapped. It looks at every request, since an app may add strategies at any time. */
export function guardPasswordStrategies(adapter: Adapter): void {
  const { passport } = adapter;
  for (const name in passport?._strategies) {
    const strategy = passport._strategies[name];
    if (!strategy || seen.has(strategy)) {
      continue;
    }

    const checked = takesPassword(strategy) ? guarded(adapter, strategy) : strategy;
    seen.add(checked);
    passport.use(name, checked);
  }
}

function takesPassword(strategy: Strategy): boolean {
  return BY_HEADER.has(strategy.name ?? '') || BY_FORM.has(strategy.name ?? '') || '_passwordField' in strategy;
}

function guarded(firstAdapter: Adapter, strategy: Strategy): Strategy {
  const authenticate: Strategy['authenticate'] = function (req, options) {
    const adapter = findCall(req)?.adapter ?? firstAdapter;
    const { success, fail, error } = this;
    const isLogin = !BY_HEADER.has(strategy.name ?? '') || adapter.signInRoutes.has(req);
    const decide = (isEnough: boolean, user: unknown, info: unknown): void => {
      if (isEnough) {
        success(user, info);
      } else if (isLogin && req.res) {
        demandSecondStep(req, req.res, idOfUser(adapter.options, requestAs(req, user)), options?.session === false);
        success(user, info);
      } else {
        warnOfRefusal(req);
        fail(403);
      }
    };

    this.success = (user, info) => {
      isPasswordEnough(adapter, req, user).then((isEnough) => {
        decide(isEnough, user, info);
      }).catch(error);
    };
    strategy.authenticate.call(this, req, options);
  };
  return Object.assign(Object.create(strategy) as Strategy, { authenticate });
}

async function isPasswordEnough({ client, options, openRoutes }: Adapter, req: Request, user: unknown): Promise<boolean> {
  const call = findCall(req);
  if (call) {
    call.hasPassword = true;
  }

  const asUser = requestAs(req, user);
  const userId = idOfUser(options, asUser);
  const hasPassedHere = call?.session?.isLetIn === true && call.session.signIn.userId === userId && !call.session.signIn.impersonation;
  if (hasPassedHere || openRoutes.has(req)) {
    return true;
  }

  await client.roster.freshen();
  const signIn = newSignIn(client.roster.clock, userId, true);
  const details = options.describe ? await describedOrNull(options.describe, asUser) : {};
  return details ? isLetIn(client.standingOf(signIn, client.learn(userId, details))) : !client.mayBeHeld(signIn);
}

/** A `describe` that reads the session finds nobody there yet. */
async function describedOrNull(describe: NonNullable<Adapter['options']['describe']>, asUser: Request): Promise<UserDetails | null> {
  try {
    return await describe(asUser);
  } catch {
    return null;
  }
}

/** The route goes on, since it may sign the user in to a session or begin the second step. If it does neither, nothing gets out. */
function demandSecondStep(req: Request, res: Response, userId: string, isSessionless: boolean): void {
  const cookiesBefore = String(res.getHeader('Set-Cookie'));
  onHeaders(res, () => {
    const call = findCall(req);
    const givesNothing = isPlainRedirect(res) && !isSessionless && String(res.getHeader('Set-Cookie')) === cookiesBefore;
    if ((call && leadsToSecondStep(call, userId)) || res.statusCode >= 400 || givesNothing) {
      return;
    }

    warnOfRefusal(req);
    emptyAnswer(res, 403, { keepsCookies: false });
  });
}

/** A query, a fragment or another site's address could carry a token. */
function isPlainRedirect(res: Response): boolean {
  return isRedirect(res) && /^\/(?![/\\])[^?#]*$/.test(String(res.getHeader('Location')));
}

function leadsToSecondStep(call: Call, userId: string): boolean {
  const { hasBegunSecondStep, hasSignedIn, session } = call;
  return hasBegunSecondStep || (hasSignedIn && session?.signIn.userId === userId) || isPutIntoSession(call, userId);
}

/** By the app's own login, which the answer's guard is about to notice. */
function isPutIntoSession({ adapter, req, session }: Call, userId: string): boolean {
  try {
    return adapter.hasSessions && !session?.signIn.impersonation && userIdOf(adapter, requestWithUser(req, undefined)) === userId;
  } catch {
    // That guard reports a fault of the app's `userId`.
    return false;
  }
}

function warnOfRefusal(req: Request): void {
  const route = `${req.method} ${patternOf(req) ?? req.baseUrl}`;
  warnOnce(`Refused a password with no second factor on '${route}'. Give tokens with beginSecondStep, or name the route in openRoutes.`);
}

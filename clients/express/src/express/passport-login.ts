// Wraps `req.login` and `req.logout`, which Passport leaves in place once they are set.
import type { Request } from 'express';
import { callOf, type Call } from './call.js';
import { isAmongMiddleware } from './late-sign-ins.js';
import { idOfUser, passportPartOf, requestAs, type Done, type LogIn } from './passport.js';
import { inStore } from './session-data.js';
import { settleSignIn } from './sign-ins.js';

export function wrapPassportLogin(call: Call): void {
  const req = passportPartOf(call.req);
  call.passportLogIn = req.logIn;
  call.passportLogOut = req.logOut;
  req.login = req.logIn = logIn;
  req.logout = req.logOut = logOut;
}

function logIn(this: Request, ...[user, second, third]: Parameters<LogIn>): void {
  const call = callOf(this);
  const [options, done] = typeof second === 'function' ? [{}, second] : [second ?? {}, third];
  if (options.session === false || !done) {
    call.sessionless = { userBefore: passportPartOf(this).user, ...call.sessionless, user };
    call.passportLogIn?.call(this, user, options, done);
    return;
  }

  const isLate = isAmongMiddleware(call) && !call.hasPassword && !call.hasFirstFactor && !call.impersonation;
  if (isLate && isTurnedAway(call, user)) {
    done();
    return;
  }

  call.isLoggingIn = true;
  call.passportLogIn?.call(this, user, options, (error) => {
    if (error) {
      call.isLoggingIn = false;
      done(error);
      return;
    }

    afterLogin(call, isLate).then(goOn(done), goOn(done));
  });
}

/** Passport 0.5 only takes its user out of the session, which leaves a held one as it is. */
function logOut(this: Request, ...rest: unknown[]): void {
  const call = callOf(this);
  call.session?.drop();
  call.passportLogOut?.apply(this, rest);
}

/** "Remember me" for the very user who is held, or was just signed out. Their session stays as it is. */
function isTurnedAway(call: Call, user: unknown): boolean {
  const userId = idOfUser(call.adapter.options, requestAs(call.req, user));
  const isHeld = call.session?.standing === 'held' && call.session.signIn.userId === userId;
  call.hasSignedIn ||= isHeld;
  return isHeld || call.signedOutUserId === userId;
}

async function afterLogin(call: Call, isLate: boolean): Promise<void> {
  // Passport 0.5 leaves the save to express-session, which makes it when the browser is already following the redirect.
  const isUnsaved = call.isLoggingIn;
  await settleSignIn(call);
  if (isUnsaved) {
    await inStore(call.req, 'save');
  }

  if (isLate && call.session?.standing === 'signed out') {
    await call.session.signOut();
  } else if (isLate && call.session?.standing === 'held') {
    call.session.hide();
  }
}

/** Outside the promise, so that what the app's callback throws is no rejection of ours. */
function goOn(done: Done): Done {
  return (error) => {
    process.nextTick(done, error);
  };
}

import type { NextFunction, RequestHandler } from 'express';
import { beginCall, newClient, type Call } from './client.js';
import { sendForVerdict } from './departures.js';
import { misuse, readOptions, routeKey, type TwoFactorOptions } from './options.js';
import { here, home, isNavigation, isPageLoad, pathOf, ROOT, staysOpen } from './requests.js';
import { answerOwnRoute } from './routes.js';
import { endOf, findSession, signOut, type Session } from './sessions.js';
import { SignInWatch } from './sign-ins.js';
import { checkPlace } from './users.js';

// A longer timer would fire at once.
const LONGEST_TIMER = 2 ** 31 - 1;

/** Holds every signed-in session until the server says yes. Add it right after `passport.session()`, or else after `session()`. */
export function twoFactor(options: TwoFactorOptions): RequestHandler {
  const client = newClient(readOptions(options));
  return (req, res, next) => {
    const call = beginCall(client, req, res);
    if (call.settings.hasSessions) {
      checkPlace(call);
    }

    if (req.url.startsWith(ROOT)) {
      answerOwnRoute(call).catch(next);
    } else if (call.settings.hasSessions) {
      hold(call, next);
    } else {
      next();
    }
  };
}

function hold(call: Call, next: NextFunction): void {
  const session = findSession(call);
  if (session && session.standing !== 'good' && isPageLoad(call.req)) {
    askServer(call, session, next).catch(next);
    return;
  }

  // The form may be "Sign out", which the app would pass over for a stranger, and the next page's recheck would undo.
  if (session?.standing === 'held' && session.state.mark && isNavigation(call.req)) {
    signOutAndLetIn(call, next).catch(next);
    return;
  }

  letIn(call, session, next);
}

async function signOutAndLetIn(call: Call, next: NextFunction): Promise<void> {
  await signOut(call);
  letIn(call, undefined, next);
}

async function askServer(call: Call, session: Session, next: NextFunction): Promise<void> {
  if (session.standing === 'held' || (await call.server.isReady())) {
    await sendForVerdict(call, session, wayBack(call));
    return;
  }

  letIn(call, session, next);
}

function letIn(call: Call, session: Session | undefined, next: NextFunction): void {
  if (!new SignInWatch(call).start(session)) {
    next(misuse('userId still names the user of a held session. Have it read req.session, and load the user after twoFactor.'));
    return;
  }

  if (session && session.standing !== 'held' && staysOpen(call.req)) {
    closeAt(call, endOf(call.settings, session.state));
  }

  next();
}

/** A held session lands on the login page as any stranger does, but once it has passed it needs no login. */
function wayBack(call: Call): string {
  return routeKey(pathOf(call.req.originalUrl)) === routeKey(call.settings.loginPath) ? home(call) : here(call);
}

/** A connection keeps the user that it was opened with, so it is closed when their mark ends. */
function closeAt({ req: { socket } }: Call, end: number): void {
  const timer = setTimeout(() => socket.destroy(), Math.min(end - Date.now(), LONGEST_TIMER)).unref();
  socket.once('close', () => {
    clearTimeout(timer);
  });
}

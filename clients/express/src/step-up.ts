import type { RequestHandler } from 'express';
import { pointScriptTo, refuse } from './answers.js';
import { callOf, type Call } from './client.js';
import { sendSession, sendToLogin } from './departures.js';
import { MINUTE, misuse } from './options.js';
import { cameFrom, here, isNavigation } from './requests.js';
import { findSession, isImpersonation, type Session } from './sessions.js';

/** Lets a request on only if its user gave a second factor in the last minutes. A user who has none sets one up. */
export function requireSecondFactor(minutes = 5): RequestHandler {
  if (!(minutes >= 1)) {
    throw misuse('requireSecondFactor takes a number of minutes. Write requireSecondFactor(5), with the brackets.');
  }

  return (req, _res, next) => {
    const call = callOf(req);
    const session = findSession(call);
    const givenAt = session?.state.mark?.factorGivenAt;
    if (givenAt !== undefined && Date.now() - givenAt <= minutes * MINUTE) {
      next();
      return;
    }

    askForFactor(call, session).catch(next);
  };
}

async function askForFactor(call: Call, session: Session | undefined): Promise<void> {
  if (session && isImpersonation(session.state)) {
    refuse(call, 403);
    return;
  }

  // What was posted cannot be sent again, so that browser comes back to the form.
  const returnUrl = call.req.method === 'GET' ? here(call) : cameFrom(call);
  if (isNavigation(call.req) && call.settings.hasSessions) {
    await (session ? sendSession(call, session, 'step_up', returnUrl) : sendToLogin(call, returnUrl));
    return;
  }

  if (session) {
    pointScriptTo(call, 'step-up');
  }

  refuse(call, session ? 403 : 401);
}

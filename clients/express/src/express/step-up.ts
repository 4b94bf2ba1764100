import type { RequestHandler } from 'express';
import { misuse } from '../core/log.js';
import { isNavigation } from '../core/page-loads.js';
import { answer, redirect } from '../core/pages.js';
import { askForFactor, gaveFactorWithin } from '../core/step-up.js';
import { MINUTE } from '../core/time.js';
import { callOf, type Call } from './call.js';
import { dataIn } from './session-data.js';
import { presentSession } from './sign-ins.js';
import { exchangeOf, send } from './web-exchange.js';

/** Lets a request on only if its user gave a second factor in the last minutes. A user who has none sets one up. */
export function requireSecondFactor(minutes = 5): RequestHandler {
  if (!(minutes >= 1)) {
    throw misuse('requireSecondFactor takes a number of minutes. Write requireSecondFactor(5), with the brackets.');
  }

  return (req, _res, next) => {
    const call = callOf(req);
    const session = presentSession(call);
    if (session && gaveFactorWithin(call.adapter.client, session.signIn, minutes * MINUTE)) {
      next();
      return;
    }

    const asking = session ? askForFactor(exchangeOf(call), session) : Promise.resolve(askToSignIn(call));
    asking.then((response) => send(call, response)).catch(next);
  };
}

/** `returnTo` is where Passport's `successReturnToOrRedirect` looks. */
function askToSignIn(call: Call): Response {
  const { request, here, cameFrom } = exchangeOf(call);
  if (!call.adapter.hasSessions || !isNavigation(request)) {
    return answer(401);
  }

  dataIn(call.req.session).returnTo = request.method === 'GET' ? here : cameFrom;
  return redirect(call.adapter.loginPath);
}

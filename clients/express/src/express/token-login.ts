import type { Request } from 'express';
import type { Purpose } from '../core/hand-off.js';
import { LOCATION_HEADER } from '../core/pages.js';
import { beginTokenLogin, finishTokenLogin, type Beginning, type Verdict } from '../core/token-login.js';
import { callOf } from './call.js';
import { exchangeOf } from './web-exchange.js';

/**
 * Call it once the password is found right. It returns a path for the page's script to open, in place of a token, or
 * undefined if the user needs no trip and may have their token at once.
 */
export async function beginSecondStep(req: Request, beginning: Beginning): Promise<string | undefined> {
  const call = callOf(req);
  await call.adapter.client.roster.freshen();
  const path = beginTokenLogin(exchangeOf(call), beginning);
  call.hasBegunSecondStep = true;
  if (path !== undefined) {
    call.res.setHeader(LOCATION_HEADER, path);
  }

  return path;
}

/** Whom to give a token, once the browser is back. It answers once, and only for a trip that was begun for that purpose. */
export function finishSecondStep(req: Request, purpose: Purpose = 'sign_in'): Promise<Verdict | undefined> {
  return Promise.resolve(finishTokenLogin(exchangeOf(callOf(req)), purpose));
}

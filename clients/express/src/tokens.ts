// The second step of an app that has no session to hold. Before and after the trip, a cookie stands in for one.
import type { Request } from 'express';
import { failedVerdict, pointScriptTo } from './answers.js';
import { callOf, type Call } from './client.js';
import { send } from './departures.js';
import { MINUTE, type UserDetails, type UserId } from './options.js';
import { localOrHome } from './requests.js';
import type { HandOff, Purpose, Yes } from './server.js';
import { textOfId } from './users.js';

export interface Beginning extends UserDetails {
  userId: UserId;
  /** The page that the browser comes back to. */
  returnUrl: string;
  /** Only `sign_in`, the default, tells the server that a first factor has just been given. */
  purpose?: 'sign_in' | 'step_up' | 'security';
}

export interface Verdict extends Yes {
  /** What it was begun for. Only `sign_in` followed a password, so only that should earn a new token. */
  purpose: Purpose;
}

interface Begun {
  handOff: HandOff;
  returnUrl: string;
}

const BEGUN = '.twofactor.begun';
const PASSED = '.twofactor.passed';
const LIFETIME = 2 * MINUTE;

/** In place of a token, once the password is found right. It returns a path for the page's script to open. */
export async function beginSecondStep(req: Request, { userId, returnUrl, purpose = 'sign_in', ...user }: Beginning): Promise<string> {
  const call = callOf(req);

  // A yes that nobody fetched must not answer for the next person.
  await call.cookies.take(call, PASSED);

  const handOff = call.server.handOff(textOfId(userId), user, { purpose, signedInAt: purpose === 'sign_in' ? Date.now() : undefined });
  await call.cookies.write(call, BEGUN, { handOff, returnUrl: localOrHome(call, returnUrl) } satisfies Begun, LIFETIME);
  return pointScriptTo(call, 'begin');
}

/** Whom to give a token, once the browser is back. It answers once, and is undefined if the second step was not passed. */
export async function finishSecondStep(req: Request): Promise<Verdict | undefined> {
  const call = callOf(req);
  return (await call.cookies.take(call, PASSED)) as Verdict | undefined;
}

export async function sendBegun(call: Call): Promise<void> {
  const begun = (await call.cookies.take(call, BEGUN)) as Begun | undefined;
  if (!begun) {
    failedVerdict(call);
    return;
  }

  await send(call, begun.handOff, begun.returnUrl);
}

export function keepVerdict(call: Call, verdict: Verdict): Promise<void> {
  return call.cookies.write(call, PASSED, verdict, LIFETIME);
}

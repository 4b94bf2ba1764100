// Asks the server for one page of the roster.
import { BadToken, numberIn, randomId, readToken, signToken, type Claims } from './jwt.js';
import { changesIn, type RosterChanges } from './roster.js';
import type { Settings } from './settings.js';
import { ageOf, SECOND, type ServerClock } from './time.js';

export interface RosterPage extends RosterChanges {
  whole: boolean;
  more: boolean;
  askedAt: number;
}

/** The server was reached, and said no. */
export class RosterRefusal extends Error {}

export const LONGEST_ANSWER = 10 * SECOND;
const LONGEST_REASON = 300;

/** Also corrects the clock. */
export async function requestRoster(settings: Settings, clock: ServerClock, cursor: string | undefined): Promise<RosterPage> {
  const askedAt = Date.now();
  const first = await ask(settings, clock, cursor);
  const claims = first.refusal === 'clock' ? await ask(settings, clock, cursor) : first;
  if (claims.refusal !== undefined) {
    throw new RosterRefusal('The server refused (clock), even with the clock corrected.');
  }

  return { ...changesIn(claims), whole: claims.whole === true, more: claims.more === true, askedAt };
}

async function ask(settings: Settings, clock: ServerClock, cursor: string | undefined): Promise<Claims> {
  const nonce = randomId();
  const askedAt = Date.now();
  const answer = await fetch(`${settings.url}/second-step/roster`, {
    headers: { 'TwoFactor-Request': signToken(settings, 'roster-request+jwt', clock.now(), { nonce, cursor }), 'User-Agent': 'twofactorblazor-node' },
    redirect: 'manual',
    signal: AbortSignal.timeout(LONGEST_ANSWER),
  });
  const body = await answer.text();
  const refusal = answer.headers.get('TwoFactor-Refusal');
  if (refusal !== null) {
    throw new RosterRefusal(`The server refused (${refusal}): ${body.slice(0, LONGEST_REASON)}`);
  }

  if (!answer.ok) {
    throw new Error(`${settings.url} answered ${String(answer.status)}. Check url, and that the server is as new as this package.`);
  }

  if (ageOf(askedAt) > LONGEST_ANSWER) {
    throw new Error('The answer took over ten seconds.');
  }

  const claims = readToken(settings, 'roster+jwt', body.trim());
  if (claims.nonce !== nonce) {
    throw new BadToken('nonce', 'The answer is to another request, by its nonce.');
  }

  clock.setTo(numberIn(claims, 'iat'));
  return claims;
}

import type { Client } from './client.js';
import { BadToken, isInTime, numberIn, optional, readToken, textIn, type Claims } from './jwt.js';
import type { Judged, Mark } from './sign-in.js';

export type Yes = Omit<Mark, keyof Judged>;

export type SignedVerdict = { userId: string; nonce: string; issuedAt: number } & (
  | { outcome: 'yes'; yes: Yes }
  | { outcome: 'cancelled' | 'sign_in_again' | 'ended' }
);

export function readVerdict({ settings, roster }: Client, token: string): SignedVerdict {
  const claims = readToken(settings, 'verdict+jwt', token);
  if (!isInTime(claims, roster.clock.now())) {
    throw new BadToken('exp', 'It is too old, or from the future.');
  }

  const { outcome } = claims;
  const shared = { userId: textIn(claims, 'sub'), nonce: textIn(claims, 'nonce'), issuedAt: numberIn(claims, 'iat') };
  if (outcome === 'yes') {
    return { ...shared, outcome, yes: yesIn(claims) };
  }

  if (outcome === 'cancelled' || outcome === 'sign_in_again' || outcome === 'ended') {
    return { ...shared, outcome };
  }

  throw new BadToken('outcome', 'It has no known outcome. Is the server as new as this package?');
}

function yesIn(claims: Claims): Yes {
  return {
    proof: textIn(claims, 'proof'),
    factorGivenAt: optional(numberIn, claims, 'auth_time'),
    stamp: numberIn(claims, 'stamp'),
    rulesAt: numberIn(claims, 'rules_at'),
    until: optional(numberIn, claims, 'until'),
  };
}

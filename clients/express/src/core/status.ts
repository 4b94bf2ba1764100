// What the app can ask, with no request to the server.
import type { Client } from './client.js';
import { deadlineOf } from './judge.js';
import { hasFactorOrIsBlocked, STATUS } from './roster.js';
import { SECOND } from './time.js';
import { claimsOf, type UserDetails } from './user-details.js';
import { factsOf } from './user-facts.js';
import type { Yes } from './verdict.js';

export interface TwoFactorStatus {
  /** False while no copy of the roster stands. The rest is then the last that was known, and `enabled` is true. */
  known: boolean;
  /** The user has a factor, or is blocked. */
  enabled: boolean;
  factors: ('authenticator' | 'passkey')[];
  blocked: boolean;
  disabled: boolean;
  backupCodesLeft: number;
  /** The earliest date of the user's rules. */
  requiredFrom?: Date;
  /** Sign-ins before this have been ended. It is by this app's clock. */
  voidBefore?: Date;
}

export interface TwoFactorProof {
  /** `none`, `authenticator`, `backup_code`, `passkey` or `trusted_browser`. */
  proof: string;
  /** In milliseconds by this app's clock, as from `Date.now()`. Left out if no factor was given. */
  factorGivenAt?: number;
}

export function statusOf({ settings, users, roster }: Client, userId: string, details?: UserDetails): TwoFactorStatus {
  const lastKnown = details ? undefined : users.lastKnown(userId);
  const facts = lastKnown ?? factsOf(settings.clientId, userId, claimsOf(details ?? { roles: [] }));
  const account = roster.copy.account(facts.accountKey);
  const has = (name: keyof typeof STATUS): boolean => (account.status & STATUS[name]) !== 0;
  const deadline = deadlineOf(roster.copy, facts);
  const voidTime = Math.max(account.voidTime, roster.copy.voidTime);
  return {
    known: roster.stands(),
    enabled: hasFactorOrIsBlocked(account) || !roster.stands(),
    factors: (['authenticator', 'passkey'] as const).filter(has),
    blocked: has('blocked'),
    disabled: has('disabled'),
    backupCodesLeft: account.backupCodesLeft,
    requiredFrom: deadline === Infinity ? undefined : new Date(deadline * SECOND),
    voidBefore: voidTime === 0 ? undefined : new Date(roster.clock.toLocal(voidTime)),
  };
}

export function proofOf({ roster }: Client, { proof, factorGivenAt }: Yes): TwoFactorProof {
  return { proof, factorGivenAt: factorGivenAt === undefined ? undefined : roster.clock.toLocal(factorGivenAt) };
}

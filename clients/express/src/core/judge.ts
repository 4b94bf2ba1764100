// The protocol's table: what becomes of a signed-in session.
import { EVERYONE, hasFactorOrIsBlocked, STATUS, type Account, type Roster, type RosterSource } from './roster.js';
import type { Mark, SignIn } from './sign-in.js';
import { MINUTE } from './time.js';
import { membershipsOf, type UserFacts } from './user-facts.js';

/** `prompt` passes too, but for one page load. */
export type Standing = 'signed out' | 'held' | 'prompt' | 'passes';

const PROMPT_WITHIN = 5 * MINUTE;

export function isLetIn(standing: Standing): boolean {
  return standing === 'passes' || standing === 'prompt';
}

export function judge(roster: RosterSource, signIn: SignIn, facts: UserFacts): Standing {
  const { copy, clock } = roster;
  const now = clock.now();
  const account = copy.account(facts.accountKey);
  if (isEnded(copy, account, signIn)) {
    return 'signed out';
  }

  if (signIn.mark && isGood(signIn.mark, copy, account, facts, now)) {
    return 'passes';
  }

  const deadline = deadlineOf(copy, facts);
  if (hasFactorOrIsBlocked(account) || deadline <= now || !roster.stands() || wasHeldByNewerCopy(roster, signIn)) {
    return 'held';
  }

  if (account.voidTime > 0 && (signIn.authTime ?? 0) < account.voidTime) {
    return 'held';
  }

  const isPromptDue = deadline < Infinity && !signIn.wasPrompted && clock.since(signIn.signedInAt) <= PROMPT_WITHIN;
  return isPromptDue && roster.lastTry === 'succeeded' ? 'prompt' : 'passes';
}

/** The earliest date of all the user's rules, or infinity. */
export function deadlineOf(copy: Roster, facts: UserFacts): number {
  const { rules } = copy;
  let deadline = Math.min(facts.requiredFrom ?? Infinity, rules.get(EVERYONE)?.from ?? Infinity);
  for (const { ruleNames } of membershipsOf(facts, copy)) {
    for (const name of ruleNames) {
      deadline = Math.min(deadline, rules.get(name)?.from ?? Infinity);
    }
  }

  return deadline;
}

function isEnded(copy: Roster, account: Account, { signedInAt, sid }: SignIn): boolean {
  const isDisabled = (account.status & STATUS.disabled) !== 0;
  return isDisabled || signedInAt < copy.voidTime || (signedInAt < account.voidTime && sid !== account.sparedSid);
}

/** Another process may have held it, for a cause that this one's copy does not have yet. */
function wasHeldByNewerCopy({ copy: { askedAt }, clock }: RosterSource, { wasHeld, mark, signedInAt }: SignIn): boolean {
  return wasHeld === true && !mark && askedAt !== undefined && clock.fromLocal(askedAt) < signedInAt;
}

function isGood(mark: Mark, copy: Roster, account: Account, facts: UserFacts, now: number): boolean {
  const { rules } = copy;
  if (mark.stamp < account.stamp || now >= (mark.until ?? Infinity)) {
    return false;
  }

  const hasEarlierDeadline = (facts.requiredFrom ?? Infinity) < (mark.requiredFrom ?? Infinity);
  if (hasEarlierDeadline || (rules.get(EVERYONE)?.version ?? 0) > mark.rulesAt) {
    return false;
  }

  return membershipsOf(facts, copy).every(({ ruleNames, digest }) => ruleNames.every((name) => {
    const rule = rules.get(name);
    return !rule || (rule.version <= mark.rulesAt && mark.memberships.includes(digest));
  }));
}

// What a session is judged by, besides the roster: its user's roles, organisations and own deadline.
import { BoundedMap } from './bounded-map.js';
import { accountKey, ruleNamesOfRole, sha256 } from './roster-names.js';
import type { Roster } from './roster.js';
import { ageOf, MINUTE } from './time.js';
import type { UserClaims } from './user-details.js';

/** A role or an organisation. */
export interface Membership {
  ruleNames: string[];
  /** Stands for it in a mark, where its name could be too long. */
  digest: string;
}

export interface UserFacts {
  accountKey: string;
  memberships: Membership[];
  /** The app says nothing of their roles, so an import may have given them any. */
  mayHaveAnyRole: boolean;
  requiredFrom?: number;
  /** By this app's clock. */
  askedAt: number;
}

export const ANY_ROLE = '*';

const ASK_AGAIN_AFTER = 5 * MINUTE;
const MOST_USERS = 20_000;
const MOST_ROLES = 5000;

// So that users share them.
const roles = new BoundedMap<Membership>(MOST_ROLES);

export function membershipOfRole(role: string): Membership {
  const known = roles.get(role);
  if (known) {
    return known;
  }

  const membership = membershipUnder(ruleNamesOfRole(role));
  roles.set(role, membership);
  return membership;
}

export function membershipOfOrganisation({ id }: { id: string }): Membership {
  return membershipUnder([`org:${id}`]);
}

export function factsOf(clientId: string, userId: string, claims: UserClaims): UserFacts {
  const memberships = [...claims.roles?.map(membershipOfRole) ?? [], ...claims.orgs?.map(membershipOfOrganisation) ?? []];
  const mayHaveAnyRole = claims.roles === undefined;
  return { accountKey: accountKey(clientId, userId), memberships, mayHaveAnyRole, requiredFrom: claims.required_from, askedAt: Date.now() };
}

/** For a user who may have any role, one more stands for all the roles' rules. */
export function membershipsOf({ memberships, mayHaveAnyRole }: UserFacts, { rules }: Roster): Membership[] {
  if (!mayHaveAnyRole || rules.size === 0) {
    return memberships;
  }

  return [...memberships, { ruleNames: [...rules.keys()].filter((name) => name.startsWith('role')), digest: ANY_ROLE }];
}

export class UserFactsCache {
  /** The app has given some user a deadline of its own. */
  hasSeenDeadline = false;
  private readonly users = new BoundedMap<UserFacts>(MOST_USERS);

  lastKnown(userId: string): UserFacts | undefined {
    return this.users.get(userId);
  }

  /** Undefined if the app must be asked again. The sign-in may have been in another process. */
  fresh(userId: string, signInStartedAt: number): UserFacts | undefined {
    const facts = this.users.get(userId);
    const isFresh = facts && ageOf(facts.askedAt) < ASK_AGAIN_AFTER && facts.askedAt >= Math.min(signInStartedAt, Date.now());
    return isFresh ? facts : undefined;
  }

  keep(userId: string, facts: UserFacts): void {
    this.hasSeenDeadline ||= facts.requiredFrom !== undefined;
    this.users.set(userId, facts);
  }
}

function membershipUnder(ruleNames: string[]): Membership {
  return { ruleNames, digest: sha256(ruleNames.join()).toString('base64url').slice(0, 8) };
}

import { signToken, type Claims } from './jwt.js';
import { misuse } from './log.js';
import { accountKey, canonicalId, ruleNamesOfRole } from './roster-names.js';
import { EVERYONE, hasFactorOrIsBlocked, Roster, STATUS, type Account, type Entry, type RosterSource, type Rule } from './roster.js';
import type { Settings } from './settings.js';
import { SECOND, ServerClock } from './time.js';
import { textOfId, type UserId } from './user-details.js';

/** So that an app's tests need none of these settings. */
export const STAND_IN_OPTIONS = { url: 'https://stand-in.invalid', clientId: 'stand-in', key: 'the key of the stand-in, for tests alone' };

let present: StandIn | undefined;

export function presentStandIn(): StandIn | undefined {
  return present;
}

/** For the app's own tests. From now on this process asks no server, and nobody has a factor until a test says so. */
export function standIn(): StandIn {
  if (process.env.NODE_ENV === 'production') {
    throw misuse('The stand-in lets everyone pass, and NODE_ENV is production.');
  }

  present ??= new StandIn();
  return present;
}

/** Takes the server's place. Its changes count at once, and it answers every trip with a yes. */
export class StandIn {
  private readonly clock = new ServerClock();
  private readonly accounts = new Map<string, Account>();
  private readonly rosters = new Map<string, RosterSource>();
  private rules: Record<string, Rule> = {};
  private version = 0;

  /** Gives the user an authenticator, so that their sessions are held until they have made a trip. */
  enrol(userId: UserId): void {
    this.change(userId, (account) => ({ ...account, status: account.status | STATUS.authenticator, backupCodesLeft: 10 }));
  }

  disable(userId: UserId): void {
    this.change(userId, (account) => ({ ...account, status: account.status | STATUS.disabled }));
  }

  /** Sets a rule for a role, or for everyone. By default its date has come. */
  require({ role, from = new Date(0) }: { role?: string; from?: Date } = {}): void {
    this.version += 1;
    this.rules[role === undefined ? EVERYONE : ruleNamesOfRole(role)[0]] = { version: this.version, from: from.getTime() / SECOND };
    this.rosters.clear();
  }

  /** Back to no factors and no rules. */
  reset(): void {
    this.accounts.clear();
    this.rules = {};
    this.rosters.clear();
  }

  /** @internal */
  rosterFor(clientId: string): RosterSource {
    const roster = this.rosters.get(clientId) ?? this.newRoster(clientId);
    this.rosters.set(clientId, roster);
    return roster;
  }

  /** @internal */
  verdictFor(settings: Settings, { sub, nonce, purpose }: Claims): string {
    const account = this.accountOf(String(sub));
    const now = this.clock.now();
    const proved = hasFactorOrIsBlocked(account) || purpose === 'step_up' ? { proof: 'authenticator', auth_time: now } : { proof: 'none' };
    const outcome = (account.status & STATUS.disabled) === 0 ? 'yes' : 'ended';
    const claims = { iss: settings.url, aud: settings.clientId, sub, nonce, outcome, stamp: account.stamp, rules_at: this.version, ...proved };
    return signToken(settings, 'verdict+jwt', now, claims);
  }

  private accountOf(userId: string): Account {
    return this.accounts.get(canonicalId(userId)) ?? new Roster().account('');
  }

  private change(userId: UserId, changed: (account: Account) => Account): void {
    const id = textOfId(userId);
    this.version += 1;
    this.accounts.set(canonicalId(id), { ...changed(this.accountOf(id)), stamp: this.version });
    this.rosters.clear();
  }

  private newRoster(clientId: string): RosterSource {
    const accounts: Record<string, Entry> = {};
    for (const [userId, { stamp, status, backupCodesLeft }] of this.accounts) {
      accounts[accountKey(clientId, userId)] = [stamp, 0, null, status, backupCodesLeft];
    }

    const copy = new Roster();
    copy.apply({ cursor: '', void: 0, rules: this.rules, accounts });
    return { clock: this.clock, copy, lastTry: 'succeeded', stands: () => true, freshen: () => undefined, catchUp: () => Promise.resolve() };
  }
}

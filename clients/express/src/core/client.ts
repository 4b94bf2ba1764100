import { SpentCookies } from './cookies.js';
import { isLetIn, judge, type Standing } from './judge.js';
import { warnOnce } from './log.js';
import { OpenSockets } from './open-sockets.js';
import { RosterRefresher } from './roster-refresher.js';
import { EVERYONE, type RosterSource } from './roster.js';
import { readSettings, type ClientOptions, type Settings } from './settings.js';
import type { Impersonation, SignIn } from './sign-in.js';
import { presentStandIn, STAND_IN_OPTIONS } from './stand-in.js';
import { claimsOf, type UserDetails } from './user-details.js';
import { factsOf, UserFactsCache, type UserFacts } from './user-facts.js';

/** All that lives as long as the app's process. */
export class Client {
  readonly settings: Settings;
  readonly users = new UserFactsCache();
  readonly spentCookies = new SpentCookies();
  readonly sockets = new OpenSockets(this);
  private refresher: RosterRefresher | undefined;

  constructor(options: ClientOptions) {
    this.settings = readSettings(presentStandIn() ? { ...options, ...STAND_IN_OPTIONS } : options);
  }

  get roster(): RosterSource {
    const standIn = presentStandIn();
    if (standIn) {
      return standIn.rosterFor(this.settings.clientId);
    }

    this.refresher ??= new RosterRefresher(this.settings, () => {
      this.sockets.closeThoseHeld();
    });
    return this.refresher;
  }

  /** Keeps what the app has just said of a user. */
  learn(userId: string, details: UserDetails): UserFacts {
    const claims = claimsOf(details);
    if (!claims.roles && [...this.roster.copy.rules.keys()].some((name) => name.startsWith('role'))) {
      warnOnce('The server has a rule for a role, but the app gives no roles for some users. No such rule holds them.');
    }

    const facts = factsOf(this.settings.clientId, userId, claims);
    this.users.keep(userId, facts);
    return facts;
  }

  standingOf(signIn: SignIn, facts: UserFacts): Standing {
    return signIn.impersonation ? this.standingOfStaff(signIn.impersonation) : judge(this.roster, signIn, facts);
  }

  /** Where the app cannot be asked. A user of whom nothing is known is held if any rule could be theirs. */
  standingAsKnown(signIn: SignIn, facts = this.users.lastKnown(signIn.userId)): Standing {
    if (facts) {
      return this.standingOf(signIn, facts);
    }

    const standing = this.standingOf(signIn, factsOf(this.settings.clientId, signIn.userId, {}));
    const isSettled = !isLetIn(standing) || signIn.impersonation !== undefined;
    return isSettled || !this.hasRuleForSome() ? standing : 'held';
  }

  private hasRuleForSome(): boolean {
    const { copy, clock } = this.roster;
    return this.users.hasSeenDeadline || [...copy.rules].some(([name, { from }]) => name !== EVERYONE && (from ?? Infinity) <= clock.now());
  }

  private standingOfStaff({ staff, facts, until }: Impersonation): Standing {
    const known = this.users.lastKnown(staff.userId);
    const standing = judge(this.roster, staff, known && known.askedAt >= facts.askedAt ? known : facts);
    return isLetIn(standing) && this.roster.clock.now() < until ? 'passes' : 'signed out';
  }
}

import { SpentCookies } from './cookies.js';
import { isLetIn, judge, type Standing } from './judge.js';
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
    const facts = factsOf(this.settings.clientId, userId, claimsOf(details));
    this.users.keep(userId, facts);
    return facts;
  }

  standingOf(signIn: SignIn, facts: UserFacts): Standing {
    return signIn.impersonation ? this.standingOfStaff(signIn.impersonation) : judge(this.roster, signIn, facts);
  }

  /** By what was last known of the user, and otherwise as if they had no role, organisation or deadline. */
  isSurelyHeld(signIn: SignIn, facts = this.users.lastKnown(signIn.userId)): boolean {
    return !isLetIn(this.standingOf(signIn, facts ?? factsOf(this.settings.clientId, signIn.userId, { roles: [] })));
  }

  /** Where the app cannot be asked. A user of whom nothing is known is held if any rule could be theirs. */
  mayBeHeld(signIn: SignIn): boolean {
    return this.mayBeHeldBy(signIn, this.users.lastKnown(signIn.userId));
  }

  mayBeHeldBy(signIn: SignIn, facts: UserFacts | undefined): boolean {
    return this.isSurelyHeld(signIn, facts) || (!facts && !signIn.impersonation && this.hasRuleForSome());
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

import { BoundedMap } from '../core/bounded-map.js';
import { Client } from '../core/client.js';
import { readLoginPath, readOrigin, type TwoFactorOptions } from './options.js';
import { installedPassport, type Passport } from './passport.js';
import { ReplacedIds } from './replaced-ids.js';
import { RouteList } from './route-list.js';
import { SessionSeal } from './session-seal.js';

const MOST_OLD_SESSIONS = 20_000;

/** One `twoFactor(…)`: the protocol's client, and what Express adds to it. */
export class Adapter {
  readonly client: Client;
  readonly hasSessions: boolean;
  readonly loginPath: string;
  readonly origin: string | undefined;
  readonly signInRoutes: RouteList;
  readonly openRoutes: RouteList;
  readonly seal: SessionSeal;
  readonly replacedIds = new ReplacedIds();
  /** The users of sessions from before the adapter, by session id. Nothing is written to those. */
  readonly usersOfOldSessions = new BoundedMap<string>(MOST_OLD_SESSIONS);
  passport: Passport | undefined;

  constructor(readonly options: TwoFactorOptions) {
    this.client = new Client(options);
    this.hasSessions = options.session !== false;
    this.loginPath = readLoginPath(options);
    this.origin = readOrigin(options);
    this.signInRoutes = new RouteList('signInRoutes', options.signInRoutes ?? [`POST ${this.loginPath.replace(/\?.*/, '')}`, 'POST /login/password']);
    this.openRoutes = new RouteList('openRoutes', options.openRoutes ?? []);
    this.seal = new SessionSeal(this.client.settings);
    this.passport = (options.passport as Passport | undefined) ?? installedPassport();
  }
}

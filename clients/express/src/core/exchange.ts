// What a framework's layer gives the core for one request.
import type { Client } from './client.js';
import { SignedCookies } from './cookies.js';
import type { ListUsers } from './directory.js';
import type { Standing } from './judge.js';
import type { Page } from './pages.js';
import type { SignIn } from './sign-in.js';
import type { UserDetails } from './user-details.js';

export const ROOT = '/_twofactor/';

export type OwnPath = 'back' | 'begin' | 'continue' | 'leave' | 'security' | 'step-up' | 'users';

/** A signed-in session of the app's, held or not. */
export interface AppSession {
  readonly signIn: SignIn;
  readonly standing: Standing;
  /** Asks the app anew. Null if the user is gone. */
  describe(): Promise<UserDetails | null>;
  /** Stores it before the browser is sent on, and judges the session again. The session keeps its end. */
  keep(signIn: SignIn): Promise<void>;
  /** The same, under a new session id. */
  renew(signIn: SignIn): Promise<void>;
  signOut(): Promise<void>;
}

export interface App {
  /** The path that the app lives under, with no final slash. */
  base: string;
  /** Undefined in an app that has only tokens. */
  loginPath: string | undefined;
  listUsers?: ListUsers;
  renderPage?: (page: Page) => string | undefined | Promise<string | undefined>;
  /** Adds a `Set-Cookie` line to the answer, whoever gives that. */
  setCookie: (line: string) => void;
}

// It goes into a cookie.
const LONGEST_RETURN_URL = 1800;

// Browsers read "//host" and "/\host" as another site, and drop tabs and line breaks before they look.
const LOCAL_URL = /^\/(?![/\\])[!-~]*$/;

/** One request to the app, with the app's own URLs. */
export class Exchange {
  readonly url: URL;
  readonly home: string;
  readonly cookies: SignedCookies;

  /** The request's URL is the one in the browser's address bar. */
  constructor(readonly client: Client, readonly request: Request, readonly app: App) {
    this.url = new URL(request.url);
    this.home = LOCAL_URL.test(app.base) && !app.base.includes(';') ? app.base : '/';
    const place = { header: request.headers.get('Cookie') ?? '', path: this.home, isSecure: this.url.protocol === 'https:', set: app.setCookie };
    this.cookies = new SignedCookies(client.settings, client.spentCookies, place);
  }

  get here(): string {
    return this.localOrHome(this.url.pathname + this.url.search);
  }

  get cameFrom(): string {
    const referer = this.request.headers.get('Referer') ?? '';
    const page = URL.canParse(referer) ? new URL(referer) : undefined;
    return page?.host === this.url.host && !page.pathname.includes(ROOT) ? this.localOrHome(page.pathname + page.search) : this.home;
  }

  get wantedReturn(): string | undefined {
    const url = this.url.searchParams.get('returnUrl');
    return url === null ? undefined : this.localOrHome(url);
  }

  urlOf(path: OwnPath, query?: Record<string, string>): string {
    const url = `${this.home.replace(/\/$/, '')}${ROOT}${path}`;
    return query ? `${url}?${new URLSearchParams(query).toString()}` : url;
  }

  localOrHome(url: string | undefined): string {
    return url !== undefined && url.length <= LONGEST_RETURN_URL && LOCAL_URL.test(url) ? url : this.home;
  }
}

export function withParameter(url: string, name: string, value: string): string {
  return url.replace(/^[^#]*/, (start) => `${start}${start.includes('?') ? '&' : '?'}${name}=${encodeURIComponent(value)}`);
}

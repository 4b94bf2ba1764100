import type { Request, Response } from 'express';

/** It never changes and is never given to anyone else. Not an address or a user name. */
export type UserId = string | number | bigint | { toHexString(): string };

/** What the app tells the server about a user. */
export interface UserDetails {
  /** Only if the app has confirmed it, since reset links go there. */
  confirmedEmail?: string | null;
  /** What admins see, and the user too if there is no address. */
  name?: string | null;
  /** A language tag. Without one the pages follow the browser. */
  locale?: string | null;
  /** The roles that the server's deadlines go by. Left out, the user keeps those that the server knows. */
  roles?: readonly string[] | null;
  /** A deadline of the app's own, from which this user needs a second factor. */
  requiredFrom?: Date | null;
  /** Anything that changes with the password, such as its hash. Only a keyed hash of it leaves the app. */
  passwordVersion?: string | null;
}

export interface TwoFactorOptions {
  /** The server's `PublicUrl`. */
  url: string | undefined;
  /** This app's `Id` among the server's `Clients`. */
  clientId: string | undefined;
  /** Its `Key` there. */
  key: string | undefined;
  /** Who is signed in. It runs at every request and cannot be async. Default: Passport's `req.user.id`. */
  userId?: (req: Request) => UserId | null | undefined;
  /** More about that user, asked on each way to the server. With null, the user is gone and is signed out. */
  describe?: (req: Request) => UserDetails | null | Promise<UserDetails | null>;
  /** The login page. Default: `/login`. */
  loginPath?: string;
  /** The requests in which a person gives their first factor. Default: a POST to `loginPath` or to `/login/password`. */
  signInRoutes?: readonly string[];
  /** Milliseconds until a page load asks the server whether the sign-in still stands. Default: an hour. */
  recheckAfter?: number;
  /** Milliseconds until a session with no recheck is held. Default: a day. */
  holdAfter?: number;
  /** Runs before the adapter ends a session. Clear a "remember me" cookie here. */
  onSignOut?: (req: Request, res: Response) => unknown;
  /** False in an app that has only tokens. */
  session?: boolean;
}

export interface Settings extends Pick<TwoFactorOptions, 'userId' | 'describe' | 'onSignOut'> {
  url: string;
  clientId: string;
  key: Uint8Array;
  loginPath: string;
  signInRoutes: ReadonlySet<string>;
  recheckAfter: number;
  holdAfter: number;
  hasSessions: boolean;
}

export const MINUTE = 60_000;
export const HOUR = 60 * MINUTE;
const DAY = 24 * HOUR;
const SHORTEST_KEY = 32;

export function misuse(message: string): Error {
  return new TypeError(`twofactorblazor-express: ${message}`);
}

export function warn(message: string): void {
  console.warn(`twofactorblazor-express: ${message}`);
}

/** Express takes a path in any letter case, and with a final slash. */
export function routeKey(route: string): string {
  return route.toLowerCase().replace(/\/$/, '');
}

export function readOptions(options: TwoFactorOptions): Settings {
  const { userId, describe, onSignOut, loginPath = '/login', recheckAfter = HOUR, holdAfter = DAY } = options;
  if (!(recheckAfter >= MINUTE && holdAfter >= recheckAfter && holdAfter <= 30 * DAY)) {
    throw misuse('recheckAfter must be at least a minute, and holdAfter from that to 30 days. Both are in milliseconds.');
  }

  if (!loginPath.startsWith('/')) {
    throw misuse('loginPath must be a path, such as /login.');
  }

  return {
    url: readUrl(options.url),
    clientId: readClientId(options.clientId),
    key: readKey(options.key),
    signInRoutes: readRoutes(options.signInRoutes ?? [`POST ${loginPath}`, 'POST /login/password']),
    hasSessions: options.session !== false,
    userId,
    describe,
    onSignOut,
    loginPath,
    recheckAfter,
    holdAfter,
  };
}

function readUrl(text = ''): string {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (!url || !/^https?:$/.test(url.protocol) || url.href !== `${url.origin}/`) {
    throw misuse("url must be the server's PublicUrl, such as https://2fa.example.com.");
  }

  return url.origin;
}

function readClientId(text = ''): string {
  if (text.trim() === '') {
    throw misuse("clientId is missing. It is this app's Id in the server's TwoFactor:Clients.");
  }

  return text.trim();
}

function readKey(text = ''): Uint8Array {
  const key = new TextEncoder().encode(text.trim());
  if (key.length < SHORTEST_KEY) {
    throw misuse("key is missing or has fewer than 32 characters. Make one with 'openssl rand -base64 32', and give the server the same.");
  }

  return key;
}

function readRoutes(routes: readonly string[]): ReadonlySet<string> {
  const bad = routes.find((route) => !/^(GET|POST) \/\S*$/.test(route));
  if (bad !== undefined) {
    throw misuse(`signInRoutes has '${bad}'. Write a method and a path, such as 'POST /login'.`);
  }

  return new Set(routes.map(routeKey));
}

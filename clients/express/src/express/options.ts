import type { Request, Response } from 'express';
import type { ListUsers } from '../core/directory.js';
import { misuse } from '../core/log.js';
import type { Page } from '../core/pages.js';
import { originIn, type ClientOptions } from '../core/settings.js';
import type { UserDetails, UserId } from '../core/user-details.js';

export interface TwoFactorOptions extends ClientOptions {
  /** Who is signed in. It runs at every request and cannot be async. Default: Passport's `req.user.id`. */
  userId?: (req: Request) => UserId | null | undefined;
  /** More about that user, asked at a sign-in, every five minutes and on each trip. With null, the user is gone and is signed out. */
  describe?: (req: Request) => UserDetails | null | Promise<UserDetails | null>;
  /** The directory: up to `limit` users in a fixed order, from the one that follows the id `after`. */
  users?: ListUsers;
  /** The login page. Default: `/login`. */
  loginPath?: string;
  /** The routes on which a person gives their first factor. Default: a POST to `loginPath` or to `/login/password`. */
  signInRoutes?: readonly string[];
  /** Routes on which a Passport strategy may knowingly take a password with no second factor. */
  openRoutes?: readonly string[];
  /** Runs before the adapter ends a session. Clear a "remember me" cookie here. */
  onSignOut?: (req: Request, res: Response) => unknown;
  /** Runs when a verdict has moved the session to the id in `req.sessionID`. */
  onNewSessionId?: (req: Request, oldId: string) => unknown;
  /** HTML to show in place of one of the adapter's pages, or undefined to keep it. */
  renderPage?: (page: Page, req: Request) => string | undefined | Promise<string | undefined>;
  /** Where people open the app, if its proxy does not pass the Host header on. */
  origin?: string;
  /** The app's Passport, if it is not the one that `require('passport')` gives. */
  passport?: object;
  /** The store of express-session, so that it is guarded before the first request. */
  store?: object;
  /** False in an app that has only tokens. */
  session?: boolean;
}

export function readLoginPath({ loginPath = '/login' }: TwoFactorOptions): string {
  if (!/^\/[!-~]*$/.test(loginPath)) {
    throw misuse('loginPath must be a path, such as /login.');
  }

  return loginPath;
}

export function readOrigin({ origin }: TwoFactorOptions): string | undefined {
  if (origin !== undefined && originIn(origin) === undefined) {
    throw misuse('origin must be an address with no path, such as https://shop.example.com.');
  }

  return originIn(origin);
}

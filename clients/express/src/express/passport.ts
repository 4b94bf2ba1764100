// What the adapter knows of Passport, and who is signed in: by Passport, or by the app's own function.
import { createRequire } from 'node:module';
import type { Request } from 'express';
import { misuse } from '../core/log.js';
import { textOfId } from '../core/user-details.js';
import type { Adapter } from './adapter.js';

export type Done = (error?: unknown) => void;
export type LogIn = (this: Request, user: unknown, options?: { session?: boolean } | Done, done?: Done) => void;
export type LogOut = (this: Request, ...rest: unknown[]) => void;

export interface Strategy {
  name?: string;
  authenticate: (this: Strategy, req: Request, options?: { session?: boolean }) => void;
  success: (user: unknown, info?: unknown) => void;
  fail: (status: number) => void;
  error: (error: unknown) => void;
}

export interface Passport {
  _sm: unknown;
  _deserializers: { length: number }[];
  _strategies: Record<string, Strategy>;
  use(name: string, strategy: Strategy): unknown;
  session(): (req: Request, res: unknown, next: Done) => void;
  deserializeUser(serialized: unknown, req: unknown, done: (error: unknown, user?: unknown) => void): void;
}

/** What Passport adds to a request. */
export interface PassportRequest {
  user?: { id?: unknown } | null;
  login?: LogIn;
  logIn?: LogIn;
  logout?: LogOut;
  logOut?: LogOut;
  session?: { passport?: { user?: unknown } } | null;
  _passport?: { instance?: Passport };
  _sessionManager?: unknown;
}

export function passportPartOf(req: object): PassportRequest {
  return req;
}

export function installedPassport(): Passport | undefined {
  try {
    return createRequire(__filename)('passport') as Passport;
  } catch {
    return undefined;
  }
}

/** Without the app's own Passport, its strategies could not be guarded. */
export function checkPassport(adapter: Adapter, req: Request): void {
  const { _passport, _sessionManager } = passportPartOf(req);
  adapter.passport = _passport?.instance ?? adapter.passport;
  if (_sessionManager !== undefined && _sessionManager !== adapter.passport?._sm) {
    throw misuse('This app has a Passport of its own. Give it to twoFactor, as the option passport.');
  }
}

export function serializedUserOf(req: object): unknown {
  return passportPartOf(req).session?.passport?.user;
}

export function userIdOf({ options }: Adapter, req: Request): string | undefined {
  const { session, user } = passportPartOf(req);
  if (!session) {
    return undefined;
  }

  const isPassports = serializedUserOf(req) !== undefined;
  const id = options.userId ? options.userId(req) : isPassports ? user?.id : undefined;
  if (id !== undefined && id !== null) {
    return textOfId(id);
  }

  if (user && isPassports) {
    throw noId();
  }

  return undefined;
}

/** The request as the app's functions would see it, were this user signed in. It shows nobody else's session. */
export function requestAs(req: object, user: unknown): Request {
  return Object.create(req, { user: { value: user }, session: { value: {} } }) as Request;
}

/** The request with its own session, and another `user`. */
export function requestWithUser(req: Request, user: unknown): Request {
  return Object.create(req, { user: { value: user } }) as Request;
}

export function idOfUser(options: Adapter['options'], asUser: Request): string {
  const id = options.userId?.(asUser) ?? passportPartOf(asUser).user?.id;
  if (id === undefined || id === null) {
    throw noId();
  }

  return textOfId(id);
}

function noId(): Error {
  return misuse('Passport has a user, but no id was found. Set the option userId, such as (req) => req.user?._id.toString().');
}

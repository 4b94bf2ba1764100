// Who is signed in, by Passport or by the app's own function.
import type { Request } from 'express';
import type { Call } from './client.js';
import { misuse } from './options.js';

/** What Passport adds to a request. */
export interface PassportRequest {
  user?: { id?: unknown } | null;
  logIn?: unknown;
  session?: { regenerate?: unknown; passport?: { user?: unknown } } | null;
}

export function passportOf(req: Request): PassportRequest {
  return req;
}

/** Out of its place, the middleware would hold nobody. */
export function checkPlace({ req, settings }: Call): void {
  const { session, user, logIn } = passportOf(req);
  if (typeof session?.regenerate !== 'function') {
    throw misuse('This request has no session of express-session. Add twoFactor after it, or set session: false if the app has only tokens.');
  }

  const passportIsMissing = settings.userId === undefined && logIn === undefined;
  const passportComesLater = session.passport?.user !== undefined && !user;
  if (passportIsMissing || passportComesLater) {
    throw misuse('Add twoFactor after passport.session(). Without Passport, give it the option userId.');
  }
}

export function userIdOf({ req, settings }: Call): string | undefined {
  const { session, user } = passportOf(req);
  if (!session) {
    return undefined;
  }

  const id = settings.userId ? settings.userId(req) : session.passport?.user === undefined ? undefined : user?.id;
  if (id !== undefined && id !== null) {
    return textOfId(id);
  }

  if (user && session.passport?.user !== undefined) {
    throw misuse('Passport has a user, but no id was found. Set the option userId, such as (req) => req.user?._id.toString().');
  }

  return undefined;
}

/** A promise or an object would read the same for every user. */
export function textOfId(id: unknown): string {
  if ((typeof id === 'string' && id !== '') || typeof id === 'number' || typeof id === 'bigint') {
    return String(id);
  }

  // MongoDB's ObjectId.
  if (id instanceof Object && 'toHexString' in id && typeof id.toHexString === 'function') {
    return textOfId((id.toHexString as () => unknown)());
  }

  throw misuse("A user's id must be text or a number, and userId cannot be async. For a stranger, return undefined.");
}

// Who is signed in to a stored session in which the adapter has noted nothing. There is no request to go by.
import { promisify } from 'node:util';
import type { Request } from 'express';
import type { SignIn } from '../core/sign-in.js';
import type { Adapter } from './adapter.js';
import { serializedUserOf, userIdOf, type Passport } from './passport.js';
import { signInOfOldSession, type Data } from './session-data.js';

/** Undefined for a stranger. */
type Found = SignIn | 'unknown' | undefined;

export function signInOfStoredSession(adapter: Adapter, session: Data, sessionId: string): Found | Promise<Found> {
  const serializedUser = serializedUserOf({ session });
  if (serializedUser === undefined) {
    return adapter.options.userId ? signInOf(adapter, { session }, sessionId) : undefined;
  }

  const userId = adapter.usersOfOldSessions.get(sessionId);
  return userId === undefined ? askPassport(adapter, session, serializedUser, sessionId) : signInOfOldSession(userId, sessionId);
}

async function askPassport(adapter: Adapter, session: Data, serializedUser: unknown, sessionId: string): Promise<Found> {
  const { passport } = adapter;
  if (!passport || needsRequest(passport)) {
    return 'unknown';
  }

  const user = await promisify(passport.deserializeUser.bind(passport))(serializedUser, { session }).catch(() => undefined);
  return user ? signInOf(adapter, { session, user }, sessionId) : 'unknown';
}

/** Passport tells by the number of parameters too. An async one that failed on a made-up request would end the process. */
function needsRequest({ _deserializers }: Passport): boolean {
  return _deserializers.some(({ length }) => length === 3);
}

function signInOf(adapter: Adapter, req: object, sessionId: string): Found {
  try {
    const userId = userIdOf(adapter, req as Request);
    return userId === undefined ? undefined : signInOfOldSession(userId, sessionId);
  } catch {
    // The app's function wants more of a request than its session. The middleware will report a real fault.
    return 'unknown';
  }
}

// Reads and rewrites a session of express-session.
import { unescape } from 'node:querystring';
import type { Request } from 'express';
import { BoundedMap } from '../core/bounded-map.js';
import { sha256 } from '../core/roster-names.js';
import { packSignIn, unpackSignIn, type SignIn } from '../core/sign-in.js';

export type Data = Record<string, unknown> & { twoFactorSignIn?: string; twoFactorHeld?: string };

// Each request reads its sign-in twice, and parsing that would be much of what the adapter costs.
const recentlyRead = new BoundedMap<SignIn>(2000);

export function dataIn(session: object): Data {
  return session as Data;
}

export function copyOfData(session: object): Data {
  return Object.fromEntries(Object.entries(session).filter(([key]) => key !== 'cookie'));
}

export function replaceData(session: object, data: Data): void {
  for (const key of Object.keys(copyOfData(session))) {
    Reflect.deleteProperty(session, key);
  }

  Object.assign(session, data);
}

/** It counts only under the session id that it was made for, so a copy of a session's data has no mark. */
export function signInIn({ twoFactorSignIn: text }: Data, sessionId: string): SignIn | undefined {
  if (!text?.startsWith(sessionId) || text[sessionId.length] !== ' ') {
    return undefined;
  }

  let signIn = recentlyRead.get(text);
  if (!signIn) {
    signIn = unpackSignIn(text.slice(sessionId.length));
    recentlyRead.set(text, signIn);
  }

  return signIn;
}

export function textOfSignIn(signIn: SignIn, sessionId: string): string {
  return `${sessionId} ${packSignIn(signIn)}`;
}

/** For a session from before the adapter. Nothing is written to it, so all its requests must work out the same `sid`. */
export function signInOfOldSession(userId: string, sessionId: string): SignIn {
  return { userId, sid: sha256(`sid ${sessionId}`).toString('base64url'), signedInAt: 0, startedAt: 0 };
}

/** In any spelling that express-session or cookie-parser would read, or an old session could pass for a new sign-in. */
export function isNewSession(req: Request): boolean {
  const { headers: { cookie = '' }, sessionID } = req;
  if (cookie.includes(encodeURIComponent(sessionID))) {
    return false;
  }

  const { cookies, signedCookies } = req as { cookies?: unknown; signedCookies?: unknown };
  return !JSON.stringify([unescape(cookie), cookies, signedCookies]).includes(sessionID);
}

/** With no id, express-session sets no cookie and neither saves nor destroys anything, whatever its `unset` says. */
export function leaveSessionCookieAlone(req: { sessionID?: string }): void {
  req.sessionID = undefined;
}

/**
 * express-session gives the cookie a whole new life whenever the session changes. The adapter's own changes must not. A
 * rolling session is prolonged by its next request, as always.
 */
export function keepEnd({ session }: Request, { startedAt }: SignIn): void {
  const { cookie } = session;
  const { maxAge, originalMaxAge } = cookie;
  if (!maxAge || originalMaxAge === null) {
    return;
  }

  // The store's own date moves on at each request, though the browser's does not.
  const leftSinceSignIn = startedAt + originalMaxAge - Date.now();
  cookie.maxAge = leftSinceSignIn > 0 ? Math.min(leftSinceSignIn, maxAge) : maxAge;
  cookie.originalMaxAge = originalMaxAge;
  Object.defineProperty(session, 'touch', { configurable: true, value: () => session });
}

export function inStore(req: Request, action: 'regenerate' | 'save'): Promise<void> {
  return new Promise((resolve, reject) => {
    req.session[action]((error?: Error | null) => {
      if (error) {
        reject(error);
      } else {
        resolve();
      }
    });
  });
}

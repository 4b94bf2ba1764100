// A middleware after ours, such as a "remember me", must not hand a held user on to the routes.
import type { Request } from 'express';
import type { Call } from './call.js';
import { userIdOf } from './passport.js';
import { patternOf } from './route-list.js';
import { noticeSignIn } from './sign-ins.js';

export function isAmongMiddleware({ req }: Call): boolean {
  return patternOf(req) === undefined;
}

/**
 * Without Passport, a sign-in is no more than a write to the session. A request that only reads needs no watch, since its
 * answer is checked.
 */
export function watchSessionWrites(call: Call): void {
  const { adapter, req } = call;
  const onlyReads = (req.method === 'GET' || req.method === 'HEAD') && !adapter.signInRoutes.has(req);
  if (!onlyReads) {
    req.session = watched(call, req.session);
  }
}

function watched(call: Call, session: Request['session']): Request['session'] {
  const { req } = call;
  let isChecking = false;
  const regenerate = (done: (error: unknown) => void): unknown => session.regenerate((error) => {
    req.session = watched(call, req.session);
    done(error);
  });

  return new Proxy(session, {
    get: (target, key): unknown => (key === 'regenerate' ? regenerate : Reflect.get(target, key)),
    set(target, key, value) {
      Reflect.set(target, key, value);
      if (!isChecking && isAmongMiddleware(call)) {
        isChecking = true;
        try {
          hideIfSignedIn(call);
        } finally {
          isChecking = false;
        }
      }

      return true;
    },
  });
}

function hideIfSignedIn(call: Call): void {
  const { adapter, req, session: before } = call;
  if (userIdOf(adapter, req) === undefined) {
    return;
  }

  noticeSignIn(call);
  const { session } = call;
  if (session && session !== before && adapter.client.isSurelyHeld(session.signIn)) {
    session.hide();
  }
}

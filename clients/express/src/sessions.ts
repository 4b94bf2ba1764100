// Reads and rewrites what the adapter keeps in the app's session.
import { createHash } from 'node:crypto';
import type { Request } from 'express';
import type { Call } from './client.js';
import type { Settings } from './options.js';
import { passportOf, userIdOf } from './users.js';

/** A verdict, as a session keeps it. */
export interface Mark {
  checkedAt: number;
  factorGivenAt?: number;
  /** Left out in an impersonation, which is never rechecked. */
  resume?: string;
}

/** It counts only for the user and the session id that it was made for, so a copy of a session's data has none. */
export interface State {
  /** New at each sign-in. */
  signInId: string;
  userId: string;
  sessionId: string;
  /** Set only on a sign-in route. */
  signedInAt?: number;
  mark?: Mark;
  /** What the app has put into the session while it took it for a stranger's. */
  asStranger?: Data;
}

/** A signed-in session, whether or not it is held. */
export interface Session {
  state: State;
  standing: 'good' | 'recheck due' | 'held';
}

export type Data = Record<string, unknown> & { twoFactorBlazor?: string };

type Packed = [string, string, string, number | null, number | null, number | null, string | null, Data | null];

export function dataIn(session: Request['session']): Data {
  return session as unknown as Data;
}

export function copyOfData(session: Request['session']): Data {
  return Object.fromEntries(Object.entries(session).filter(([key]) => key !== 'cookie'));
}

/** As one short text, because express-session walks through all of a session three times for each request. */
export function keepState(session: Request['session'], { signInId, userId, sessionId, signedInAt, mark, asStranger }: State): void {
  dataIn(session).twoFactorBlazor = JSON.stringify([signInId, userId, sessionId, signedInAt, mark?.checkedAt, mark?.factorGivenAt, mark?.resume, asStranger]);
}

export function findSession(call: Call): Session | undefined {
  const userId = call.settings.hasSessions ? userIdOf(call) : undefined;
  if (userId === undefined) {
    return undefined;
  }

  const { session, sessionID: sessionId } = call.req;
  const kept = stateIn(session);
  const isOwn = kept?.userId === userId && kept.sessionId === sessionId;

  // Tabs that are held at once must agree on its id, whichever of them is saved last.
  const state = isOwn ? kept : { signInId: createHash('sha256').update(sessionId).digest('base64url'), userId, sessionId };
  return { state, standing: standingOf(call.settings, state) };
}

export function isImpersonation({ mark }: State): boolean {
  return mark !== undefined && mark.resume === undefined;
}

export function endOf(settings: Settings, state: State): number {
  return state.mark ? state.mark.checkedAt + (isImpersonation(state) ? settings.recheckAfter : settings.holdAfter) : 0;
}

/** The app's data moves to a new session id, so that no copy of the old cookie gets the mark. */
export async function markSession({ req, replacedIds }: Call, { signInId, userId, signedInAt }: State, mark: Mark): Promise<void> {
  const old = { ...dataIn(req.session) };
  replacedIds.add(req.sessionID);
  await inStore(req, 'regenerate');
  Object.assign(req.session, old);
  keepState(req.session, { signInId, userId, signedInAt, sessionId: req.sessionID, mark });
  await inStore(req, 'save');
}

export async function signOut({ req, res, settings }: Call): Promise<void> {
  await settings.onSignOut?.(req, res);
  passportOf(req).user = undefined;
  await inStore(req, 'regenerate');
}

/** Left to itself, express-session saves when the browser is already following the redirect. */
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

function stateIn(session: Request['session']): State | undefined {
  const text = dataIn(session).twoFactorBlazor;
  if (text === undefined) {
    return undefined;
  }

  const [signInId, userId, sessionId, signedInAt, checkedAt, factorGivenAt, resume, asStranger] = JSON.parse(text) as Packed;
  const mark = checkedAt === null ? undefined : { checkedAt, factorGivenAt: factorGivenAt ?? undefined, resume: resume ?? undefined };
  return { signInId, userId, sessionId, signedInAt: signedInAt ?? undefined, mark, asStranger: asStranger ?? undefined };
}

function standingOf(settings: Settings, state: State): Session['standing'] {
  const now = Date.now();
  if (!state.mark || now >= endOf(settings, state)) {
    return 'held';
  }

  return now >= state.mark.checkedAt + settings.recheckAfter ? 'recheck due' : 'good';
}

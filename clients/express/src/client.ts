import type { Request, Response } from 'express';
import { SignedCookies } from './cookies.js';
import { misuse, type Settings } from './options.js';
import { ReplacedIds } from './replaced-ids.js';
import { Server } from './server.js';

/** What lives as long as the app. */
export interface Client {
  settings: Settings;
  server: Server;
  cookies: SignedCookies;
  replacedIds: ReplacedIds;
}

/** One request to that app. */
export interface Call extends Client {
  req: Request;
  res: Response;
  /** The path that the middleware is mounted on. Empty at the root. */
  base: string;
  /** Set by `impersonate`. */
  impersonation?: { userId: string; checkedAt: number };
}

// In res.locals, since a new property on the request would slow every later look at it.
const CALL = Symbol('twofactorblazor');

interface WithLocals {
  locals?: { [CALL]?: Call };
}

export function newClient(settings: Settings): Client {
  return { settings, server: new Server(settings), cookies: new SignedCookies(settings.key), replacedIds: new ReplacedIds() };
}

export function beginCall({ settings, server, cookies, replacedIds }: Client, req: Request, res: Response): Call {
  // Outside Express, as for a WebSocket, there is neither.
  const { baseUrl = '' } = req as { baseUrl?: string };
  const { locals = {} } = res as WithLocals;
  const call = { settings, server, cookies, replacedIds, req, res, base: baseUrl };
  locals[CALL] = call;
  return call;
}

export function callOf(req: Request): Call {
  const call = (req.res as WithLocals | undefined)?.locals?.[CALL];
  if (!call) {
    throw misuse('app.use(twoFactor(…)) must come before this route.');
  }

  return call;
}

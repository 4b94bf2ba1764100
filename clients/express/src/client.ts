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

/** One request to that app. V8 would put an object literal straight into its old space, which keeps the request alive. */
export class Call implements Client {
  readonly settings: Settings;
  readonly server: Server;
  readonly cookies: SignedCookies;
  readonly replacedIds: ReplacedIds;
  /** The path that the middleware is mounted on. Empty at the root, and outside Express. */
  readonly base: string;
  /** Set by `impersonate`. */
  impersonation?: { userId: string; checkedAt: number };

  constructor(client: Client, readonly req: Request, readonly res: Response) {
    this.settings = client.settings;
    this.server = client.server;
    this.cookies = client.cookies;
    this.replacedIds = client.replacedIds;
    this.base = (req as { baseUrl?: string }).baseUrl ?? '';
  }
}

// In res.locals, since a new property on the request would slow every later look at it.
const CALL = Symbol('twofactorblazor');

interface WithLocals {
  locals?: { [CALL]?: Call };
}

export function newClient(settings: Settings): Client {
  return { settings, server: new Server(settings), cookies: new SignedCookies(settings.key), replacedIds: new ReplacedIds() };
}

export function beginCall(client: Client, req: Request, res: Response): Call {
  // Outside Express, as for a WebSocket, there are none.
  const { locals = {} } = res as WithLocals;
  const call = new Call(client, req, res);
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

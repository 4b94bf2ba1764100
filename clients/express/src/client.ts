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

const CALL = Symbol('twofactorblazor');

// Outside Express, as for a WebSocket, a request has no baseUrl.
type Attached = Omit<Request, 'baseUrl'> & { baseUrl?: string; [CALL]?: Call };

export function newClient(settings: Settings): Client {
  return { settings, server: new Server(settings), cookies: new SignedCookies(settings.key), replacedIds: new ReplacedIds() };
}

export function beginCall({ settings, server, cookies, replacedIds }: Client, req: Request, res: Response): Call {
  const attached: Attached = req;
  const call = { settings, server, cookies, replacedIds, req, res, base: attached.baseUrl ?? '' };
  attached[CALL] = call;
  return call;
}

export function callOf(req: Attached): Call {
  const call = req[CALL];
  if (!call) {
    throw misuse('app.use(twoFactor(…)) must come before this route.');
  }

  return call;
}

// WebSockets and event streams, which outlive the request that opened them.
import type { IncomingMessage, ServerResponse } from 'node:http';
import type { SignIn } from '../core/sign-in.js';
import type { Adapter } from './adapter.js';

const watched = new WeakSet<object>();

export function staysOpen({ headers }: Partial<IncomingMessage>): boolean {
  return headers !== undefined && (headers.upgrade !== undefined || headers.accept?.startsWith('text/event-stream') === true);
}

/** A client need not say that it wants one. */
export function isEventStream(res: ServerResponse): boolean {
  return String(res.getHeader('Content-Type')).startsWith('text/event-stream');
}

export function watchSocket({ client: { sockets } }: Adapter, req: IncomingMessage & { res?: NodeJS.EventEmitter }, signIn: SignIn): void {
  const { socket } = req;
  if (socket.destroyed) {
    return;
  }

  sockets.watch(req, signIn, () => socket.destroy());
  if (watched.has(req)) {
    return;
  }

  // An event stream's connection may go on to serve someone else, as behind a proxy.
  watched.add(req);
  (req.headers.upgrade === undefined ? req.res ?? socket : socket).once('close', () => {
    sockets.forget(req);
  });
}

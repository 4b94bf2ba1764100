import type { IncomingMessage } from 'node:http';
import { callOf } from './call.js';

/**
 * For a connection that is no single socket, such as Socket.IO's polling. `req` is the request that opened it, which has
 * been through the middleware. Call the result when it ends.
 */
export function closeWhenHeld(req: IncomingMessage, close: () => void): () => void {
  const { adapter: { client: { sockets } }, session } = callOf(req);
  const connection = {};
  if (session?.isLetIn) {
    sockets.watch(connection, session.signIn, close);
  }

  return () => {
    sockets.forget(connection);
  };
}

import assert from 'node:assert/strict';
import { once } from 'node:events';
import { text } from 'node:stream/consumers';
import { describe, test } from 'node:test';
import express from 'express';
import { Server } from 'socket.io';
import { io } from 'socket.io-client';
import { closeWhenHeld } from 'twofactorblazor-express';
import { WebSocket, WebSocketServer } from 'ws';
import { byPassport, newRig, withRoutes } from './support.mjs';

/** With ws, and nothing of the adapter's on the socket. */
async function bareSockets(t, rig) {
  const stack = rig.passportStack();
  const site = await rig.visit(withRoutes(express().use(stack), byPassport));
  const sockets = new WebSocketServer({ noServer: true });
  site.server.on('upgrade', (req, socket, head) => stack[0](req, {}, () => {
    sockets.handleUpgrade(req, socket, head, (opened) => opened.send(req.session.passport?.user ?? 'nobody'));
  }));
  const open = async ({ cookie }) => {
    const socket = new WebSocket(site.url.replace('http', 'ws'), { headers: { Cookie: cookie } });
    t.after(() => socket.terminate());
    return { socket, who: String((await once(socket, 'message'))[0]) };
  };
  return { site, open };
}

async function socketIo(t, rig, transport, middlewareCount) {
  const stack = rig.passportStack({ describe: async ({ user }) => ({ name: user.id, roles: [] }) });
  const site = await rig.visit(withRoutes(express().use(stack), byPassport));
  const sockets = new Server(site.server);
  stack.slice(0, middlewareCount).forEach((middleware) => sockets.engine.use(middleware));
  sockets.on('connection', (socket) => socket.emit('who', socket.request.session.passport?.user ?? socket.request.user?.id ?? 'nobody'));
  t.after(() => sockets.engine.close());
  const open = async ({ cookie }) => {
    const socket = io(site.url, { transports: [transport], extraHeaders: { Cookie: cookie }, forceNew: true, reconnection: false });
    t.after(() => socket.close());
    const [who] = await once(socket, 'who');
    return { socket, who };
  };
  return { site, open, sockets };
}

const kinds = {
  'ws with only express-session': bareSockets,
  'Socket.IO polling with only express-session': (t, rig) => socketIo(t, rig, 'polling', 1),
  'Socket.IO over a WebSocket with all three middlewares': (t, rig) => socketIo(t, rig, 'websocket', 3),
};

// A socket that is wrongly left open would keep a test waiting.
describe('sockets', { timeout: 30_000 }, () => {
  for (const [kind, start] of Object.entries(kinds)) {
    test(`${kind} takes a held session for a stranger`, async (t) => {
      const rig = await newRig(t);
      const { site: max, open } = await start(t, rig);
      const eve = max.another();
      await eve.post('/login?user=eve');
      const left = await max.setOut();
      assert.deepEqual([(await open(max)).who, (await open(eve)).who], ['nobody', 'eve']);

      await max.comeBack(left);
      rig.enrol('eve');
      rig.age();

      assert.deepEqual([(await open(max)).who, (await open(eve)).who], ['max', 'nobody']);
    });
  }

  test('a WebSocket is closed at the refresh that holds its session, with no request to drive that, and others stay', async (t) => {
    const rig = await newRig(t);
    const { site, open } = await bareSockets(t, rig);
    const [max, eve] = [await site.signIn(), site.another()];
    await eve.post('/login?user=eve');
    const [staying, closing] = [await open(max), await open(eve)];

    rig.enrol('eve');
    t.mock.timers.tick(5000);
    await once(closing.socket, 'close');

    staying.socket.ping();
    await once(staying.socket, 'pong');
    assert.equal(staying.socket.readyState, WebSocket.OPEN);
  });

  test('closeWhenHeld ends a Socket.IO client that only polls', async (t) => {
    const rig = await newRig(t);
    const { site: max, open, sockets } = await socketIo(t, rig, 'polling', 3);
    sockets.on('connection', (socket) => socket.on('disconnect', closeWhenHeld(socket.request, () => socket.disconnect(true))));
    const { socket } = await open(await max.signIn());

    rig.enrol('max', { status: 9 });
    t.mock.timers.tick(5000);
    const [[reason]] = await Promise.all([once(socket, 'disconnect'), max.another().who()]);

    assert.equal(reason, 'io server disconnect');
  });

  test('an event stream is closed too', async (t) => {
    const rig = await newRig(t);
    const max = await (await rig.visit(rig.passportApp().get('/events', (req, res) => res.flushHeaders()))).signIn();
    const stream = await max.start('GET', '/events', { Accept: 'text/event-stream' });

    rig.enrol('max', { stamp: 2 });
    t.mock.timers.tick(5000);

    await Promise.all([assert.rejects(text(stream), { code: 'ECONNRESET' }), max.another().who()]);
  });

  test('so is one whose client did not ask for an event stream', async (t) => {
    const rig = await newRig(t);
    const max = await (await rig.visit(rig.passportApp().get('/events', (req, res) => res.type('text/event-stream').flushHeaders()))).signIn();
    const connected = once(max.server, 'request');
    const [[{ socket }], stream] = await Promise.all([connected, max.start('GET', '/events')]);
    stream.on('error', () => undefined);

    rig.enrol('max', { stamp: 2 });
    rig.age();
    await max.another().who();

    assert.equal(socket.destroyed, true);
  });
});

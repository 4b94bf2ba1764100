import assert from 'node:assert/strict';
import { EventEmitter, once } from 'node:events';
import { text } from 'node:stream/consumers';
import { test } from 'node:test';
import express from 'express';
import session from 'express-session';
import express4 from 'express4';
import { Server } from 'socket.io';
import { io } from 'socket.io-client';
import { impersonate, requireSecondFactor, twoFactor } from 'twofactorblazor-express';
import { MINUTE, newPassport, options, passportApp, plainApp, sessions, verdictFor, visit } from './support.mjs';

const apps = { 'Passport': passportApp, 'Passport on Express 4': (more) => passportApp(more, express4), 'a function': plainApp };

for (const [kind, newApp] of Object.entries(apps)) {
  test(`with ${kind}, a sign-in is held until its verdict, and the next one is held again`, async (t) => {
    const max = await visit(t, newApp());
    const login = await max.post('/login?user=max');
    assert.equal(login.headers['twofactor-location'], '/.twofactor/continue');
    assert.equal(await max.who(), 'nobody');

    await max.comeBack(await max.open('/who'));
    assert.equal(await max.who(), 'max');

    await max.post('/login?user=max');
    assert.equal(await max.who(), 'nobody');
  });

  test(`with ${kind}, only a sign-in on a listed route gives an auth_time`, async (t) => {
    const max = await visit(t, newApp());
    const { auth_time: first, iat } = (await max.setOut()).handOff;
    assert.equal(first, iat);

    await max.post('/link?user=max');
    assert.equal((await max.open('/who')).handOff.auth_time, undefined);
  });
}

test('a failed login in a stolen session gives no auth_time, and leaves a held session as it was', async (t) => {
  const max = await visit(t, plainApp());
  const left = await max.setOut();
  t.mock.timers.tick(10 * MINUTE);

  await max.post('/login');
  assert.equal((await max.open('/who')).handOff.auth_time, left.handOff.auth_time);
  await max.comeBack(left);
  assert.equal(await max.who(), 'max');

  await max.post('/login');
  assert.equal((await max.open('/.twofactor/security')).handOff.auth_time, undefined);
});

test("nothing of a held session's data shows, or passes to the next who signs in", async (t) => {
  const app = plainApp().get('/data', (req, res) => req.session.reload(() => res.json({ isAdmin: req.session.isAdmin })));
  const browser = await visit(t, app);
  const data = async () => (await browser.send('GET', '/data')).body;
  const left = await browser.setOut('user=max&admin=1');
  assert.equal(await data(), '{}');
  await browser.comeBack(left);
  assert.equal(await data(), '{"isAdmin":true}');

  await browser.setOut('user=max&admin=1');
  await browser.signIn('user=eve');

  assert.deepEqual([await browser.who(), await data()], ['eve', '{}']);
});

test("what a held session is given as a stranger, such as a form's token, lasts and harms nothing", async (t) => {
  const app = plainApp().get('/count', (req, res) => {
    req.session.count = (req.session.count ?? 0) + 1;
    req.session.save(() => res.json(req.session.count));
  });
  const max = await visit(t, app);
  const left = await max.setOut();

  await max.send('GET', '/count');

  assert.equal((await max.send('GET', '/count')).body, '2');
  await max.comeBack(left);
  assert.equal(await max.who(), 'max');
});

test('a held session can sign out', async (t) => {
  const max = await visit(t, passportApp().post('/logout', (req, res) => req.logout(() => res.end())));
  await max.setOut();

  await max.post('/logout');

  assert.equal((await max.open('/who')).body, 'nobody');
});

test('"remember me" after the adapter lets nothing after it see its user, and makes no wrong password count', async (t) => {
  const app = express().use(sessions(), newPassport().session(), twoFactor(options));
  app.use((req, res, next) => (req.user ? next() : req.login({ id: 'max' }, next)));
  app.post('/login', (req, res) => res.sendStatus(401));
  const max = await visit(t, app.use('/who', (req, res) => res.send(req.user?.id ?? 'nobody')));

  assert.deepEqual([await max.who(), await max.who()], ['nobody', 'nobody']);
  const left = await max.setOut();
  await max.comeBack(left);
  assert.deepEqual([await max.who(), left.handOff.auth_time], ['max', undefined]);
});

test("MongoDB's ids work, and any other object costs that request and not the process", async (t) => {
  const app = plainApp().post('/object', (req, res) => {
    req.session.userId = req.query.hex ? { toHexString: () => 'abc', toJSON: () => 'abc' } : { id: 7 };
    req.session.save(() => res.end());
  });
  const max = await visit(t, app);
  const logged = t.mock.method(console, 'error', () => undefined);

  await assert.rejects(max.copy().post('/object'));
  await max.post('/object?hex=1');

  assert.match(logged.mock.calls[0].arguments[0].message, /must be text or a number/);
  assert.equal((await max.open('/who')).handOff.sub, 'abc');
});

test('a mark and a trip are for their own user, even if another is put into the session unseen', async (t) => {
  const app = express().use(sessions());
  app.post('/login', (req, res) => res.send(Object.assign(req.session, { userId: req.query.user }).userId));
  app.use(twoFactor({ ...options, userId: (req) => req.session.userId }));
  const browser = await visit(t, app.get('/who', (req, res) => res.send(req.session.userId ?? 'nobody')));
  const left = await browser.setOut('user=eve');
  await browser.post('/login?user=max');
  assert.equal((await browser.comeBack(left)).status, 400);

  await browser.signIn('user=eve');
  await browser.post('/login?user=max');

  assert.equal(await browser.who(), 'nobody');
});

test('a session is in the store before the browser is sent on', async (t) => {
  const store = new session.MemoryStore();
  const save = store.set.bind(store);
  const saves = new EventEmitter();
  const sent = [];
  store.set = (id, data, done) => setImmediate(() => save(id, data, () => done(void saves.emit('saved'))));
  const max = await visit(t, plainApp({ sessions: { store, saveUninitialized: false } }));
  max.server.on('request', ({ socket }) => {
    const before = socket.bytesWritten;
    saves.once('saved', () => sent.push(socket.bytesWritten - before));
  });

  await max.post('/login?user=max');
  saves.removeAllListeners();
  const left = await max.open('/who');
  saves.removeAllListeners();
  await max.comeBack(left);

  assert.deepEqual([sent.at(0), sent.at(-1)], [0, 0]);
});

test("a request with the cookie from before another tab's verdict spoils nothing, and a verdict is asked for again", async (t) => {
  const max = await visit(t, passportApp());
  const [first, second] = [await max.setOut(), await max.open('/who?tab=2')];
  const stale = max.copy();
  await max.comeBack(first);

  const polled = await stale.send('GET', '/who');
  const again = await stale.open((await stale.open(`/.twofactor/back?verdict=${verdictFor(second)}`)).location);

  assert.deepEqual([polled.headers['set-cookie'], again.headers['set-cookie']], [undefined, undefined]);
  assert.equal((await max.open(again.location)).location, '/who?tab=2');
});

test('a session whose user is gone is signed out', async (t) => {
  const max = await visit(t, passportApp({ describe: async () => null, onSignOut: (req, res) => res.setHeader('Forgot', req.user.id) }));

  const { location, headers } = await max.setOut();

  assert.deepEqual([location, headers.forgot, (await max.open('/who')).body], ['/who', 'max', 'nobody']);
});

test('an app that is mounted on a path keeps to it', async (t) => {
  const max = await visit(t, express().use('/shop', passportApp({ loginPath: '/shop/login' })), '/shop');
  const left = await max.setOut();

  assert.equal(left.handOff.auth_time, left.handOff.iat);
  assert.match(left.headers['set-cookie'][0], /Path=\/shop;/);
  assert.equal((await max.comeBack(left)).location, '/shop/who');
});

test("an impersonation rests on the staff's mark and can touch no factor", async (t) => {
  const app = passportApp().get('/payout', requireSecondFactor(), (req, res) => res.end());
  app.post('/impersonate', (req, res) => {
    impersonate(req, 'eve');
    req.login({ id: 'eve' }, () => res.end());
  });
  const max = await visit(t, app);
  const left = await max.setOut();
  assert.equal((await max.post('/impersonate')).status, 500);
  await max.comeBack(left);

  await max.post('/impersonate');

  assert.equal(await max.who(), 'eve');
  assert.deepEqual([(await max.open('/payout')).status, (await max.open('/.twofactor/security')).status], [403, 403]);
  t.mock.timers.tick(60 * MINUTE);
  assert.equal(await max.who(), 'nobody');
  assert.equal((await max.open('/who')).location, '/who');
  assert.equal((await max.open('/who')).body, 'nobody');
});

test('an event stream does not outlive its mark', async (t) => {
  const max = await visit(t, passportApp().get('/events', (req, res) => res.flushHeaders()));
  await max.signIn();
  t.mock.timers.tick(24 * 60 * MINUTE - 50);

  const stream = await max.start('GET', '/events', { Accept: 'text/event-stream' });

  await assert.rejects(text(stream), { code: 'ECONNRESET' });
});

for (const transport of ['polling', 'websocket']) {
  test(`Socket.IO over ${transport} takes a held session for a stranger`, async (t) => {
    const shared = [sessions(), newPassport().session(), twoFactor(options)];
    const app = express().use(shared).post('/login', (req, res) => req.login({ id: 'max' }, () => res.end()));
    const max = await visit(t, app);
    const sockets = new Server(max.server);
    shared.forEach((middleware) => sockets.engine.use(middleware));
    sockets.on('connection', (socket) => socket.emit('who', [socket.request.user?.id, socket.request.session.passport?.user]));
    t.after(() => sockets.engine.close());
    const who = async () => {
      const socket = io(max.url, { transports: [transport], extraHeaders: { Cookie: max.cookie }, forceNew: true });
      const [ids] = await once(socket, 'who');
      socket.close();
      return ids;
    };

    const left = await max.setOut();
    assert.deepEqual(await who(), [null, null]);
    await max.comeBack(left);
    assert.deepEqual(await who(), ['max', 'max']);
  });
}

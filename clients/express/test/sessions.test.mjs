import assert from 'node:assert/strict';
import { EventEmitter, once } from 'node:events';
import { join } from 'node:path';
import { test } from 'node:test';
import { promisify } from 'node:util';
import express from 'express';
import session from 'express-session';
import { Passport } from 'passport';
import { twoFactorProof, twoFactorStatus } from 'twofactorblazor-express';
import { byPassport, bySession, MINUTE, newPassport, newRig, now, sessions, withRoutes } from './support.mjs';

/** As another process has it: the same sessions, and no guard yet. */
const sharing = (store) => Object.assign(new session.MemoryStore(), { sessions: store.sessions });
const expiryIn = ({ headers }) => Date.parse(/connect\.sid=[^,]*Expires=([^;]+)/.exec(headers['set-cookie'].join())[1]);

test('a held session names nobody in the store, for a program that has no adapter', async (t) => {
  const rig = await newRig(t);
  const store = new session.MemoryStore();
  const max = await rig.visit(rig.passportApp({ sessions: { store } }));

  await max.post('/login?user=max');

  assert.deepEqual(Object.keys(JSON.parse(store.sessions[max.sessionId])), ['cookie', 'twoFactorHeld']);
  assert.doesNotMatch(store.sessions[max.sessionId], /"max/);
});

test('a session that comes to be held is hidden from code that asks the store, before any request of its own', async (t) => {
  const rig = await newRig(t);
  const store = new session.MemoryStore();
  const eve = await rig.visit(rig.passportApp({ sessions: { store } }));
  const stored = async () => (await promisify(store.get)(eve.sessionId)).passport?.user;
  await eve.post('/login?user=eve');
  assert.equal(await stored(), 'eve');

  rig.enrol('eve');
  rig.age();

  assert.equal(await stored(), undefined);
});

test("a process's first request finds the user of a sealed session", async (t) => {
  const rig = await newRig(t);
  const store = new session.MemoryStore();
  const max = await rig.visit(rig.passportApp({ sessions: { store } }));
  await max.post('/login?user=max');

  const second = await rig.visit(rig.passportApp({ sessions: { store: sharing(store) }, describe: ({ user }) => ({ name: user.id }) }));

  assert.equal((await max.copy(second).open('/who')).handOff.name, 'max');
});

test('sessions from before the adapter pass unwritten, or are held, also for code that asks the store', async (t) => {
  const rig = await newRig(t);
  const store = new session.MemoryStore();
  const max = await rig.visit(withRoutes(express().use(sessions({ store }), newPassport().session()), byPassport));
  const eve = max.another();
  await max.post('/login?user=max');
  await eve.post('/login?user=eve');
  const [before, guarded] = [store.sessions[eve.sessionId], sharing(store)];

  const site = await rig.visit(rig.passportApp({ sessions: { store: guarded }, store: guarded }));

  assert.deepEqual([(await guarded.get(max.sessionId)).passport, (await guarded.get(eve.sessionId)).passport], [undefined, { user: 'eve' }]);
  assert.deepEqual([(await eve.copy(site).open('/who')).body, store.sessions[eve.sessionId]], ['eve', before]);
  assert.equal((await max.copy(site).open('/who')).handOff.signed_in_at, 0);
});

test("a passing user's session is not written when a role's rule has the app asked again", async (t) => {
  const rig = await newRig(t);
  rig.roster.rules['role:admins'] = { version: 1, from: 0 };
  const store = new session.MemoryStore();
  const options = { describe: async () => ({ roles: [] }) };
  const eve = await rig.visit(rig.passportApp({ ...options, sessions: { store } }));
  await eve.post('/login?user=eve');
  const guarded = sharing(store);
  const saves = t.mock.method(guarded, 'set');

  const second = await rig.visit(rig.passportApp({ ...options, sessions: { store: guarded }, store: guarded }));

  assert.deepEqual([(await guarded.get(eve.sessionId)).passport, await eve.copy(second).who(), saves.mock.callCount()], [undefined, 'eve', 0]);
});

test('a route before the middleware gives a held session nothing, and is named', async (t) => {
  const rig = await newRig(t);
  const [own, passport, secondStep] = rig.passportStack();
  const app = express().use(own, passport).get('/early', (req, res) => res.send(req.user?.id)).use(secondStep);
  const max = await rig.visit(withRoutes(app, byPassport));
  const left = await max.setOut();

  const early = await max.get('/early');

  assert.deepEqual([early.status, early.body, await max.who()], [403, '', 'nobody']);
  assert.match(rig.warnings.join(), /'GET \/early', which comes before twoFactor/);
  await max.comeBack(left);
  assert.equal((await max.get('/early')).body, 'max');
});

test("nothing of a held session's data shows, or passes to the next who signs in", async (t) => {
  const rig = await newRig(t);
  const app = rig.plainApp().get('/data', (req, res) => req.session.reload(() => res.json({ isAdmin: req.session.isAdmin })));
  app.post('/admin', (req, res) => res.send(Object.assign(req.session, { userId: 'max', isAdmin: true }).userId));
  const max = await rig.visit(app);
  const eve = max.another();
  await max.post('/admin');
  await eve.post('/admin');
  assert.equal((await max.get('/data')).body, '{}');

  await max.comeBack(await max.open('/who'));
  await eve.post('/login?user=eve');

  assert.deepEqual([(await max.get('/data')).body, (await eve.get('/data')).body, await eve.who()], ['{"isAdmin":true}', '{}', 'eve']);
});

test("what a held session is given as a stranger, such as a form's token, lasts and harms nothing", async (t) => {
  const rig = await newRig(t);
  const app = rig.plainApp().get('/count', (req, res) => {
    req.session.count = (req.session.count ?? 0) + 1;
    req.session.save(() => res.json(req.session.count));
  });
  const max = await rig.visit(app);
  const left = await max.setOut();

  await max.get('/count');

  assert.equal((await max.get('/count')).body, '2');
  await max.comeBack(left);
  assert.equal(await max.who(), 'max');
});

test("a copy of a session's data under another id has no mark", async (t) => {
  const rig = await newRig(t);
  const [own, secondStep] = rig.plainStack();
  const app = express().use(own).post('/copy', (req, res) => {
    const data = { ...req.session };
    req.session.regenerate(() => res.end(void Object.assign(req.session, data)));
  });
  const max = await (await rig.visit(withRoutes(app.use(secondStep), bySession))).signIn();

  await max.post('/copy');

  assert.equal(await max.who(), 'nobody');
});

test('a mark is for its own user, even if another is put into the session unseen', async (t) => {
  const rig = await newRig(t);
  rig.enrol('ada');
  const [own, secondStep] = rig.plainStack();
  const app = express().use(own).post('/unseen', (req, res) => res.end(void (req.session.userId = 'ada'))).use(secondStep);
  const max = await (await rig.visit(withRoutes(app, bySession))).signIn();

  await max.post('/unseen');

  assert.equal(await max.who(), 'nobody');
});

test('a session of fixed length keeps its end, and the app is told of its new id', async (t) => {
  const rig = await newRig(t);
  const ids = [];
  const max = await rig.visit(rig.passportApp({ sessions: { cookie: { maxAge: 60 * MINUTE } }, onNewSessionId: (req, oldId) => ids.push(oldId, req.sessionID) }));
  const end = expiryIn(await max.post('/login?user=max'));
  const firstId = max.sessionId;

  t.mock.timers.tick(10 * MINUTE);
  const polled = await max.get('/who');
  const passed = await max.comeBack(await max.open('/who'));
  t.mock.timers.tick(10 * MINUTE);
  const steppedUp = await max.comeBack(await max.open('/_twofactor/step-up'));

  assert.deepEqual([polled.headers['set-cookie'], expiryIn(passed), expiryIn(steppedUp)], [undefined, end, end]);
  assert.deepEqual(ids, [firstId, max.sessionId]);
  assert.notEqual(firstId, max.sessionId);
});

test('a rolling session goes on rolling after a verdict', async (t) => {
  const rig = await newRig(t);
  const max = await rig.visit(rig.passportApp({ sessions: { rolling: true, cookie: { maxAge: 60 * MINUTE } } }));
  const left = await max.setOut();
  t.mock.timers.tick(10 * MINUTE);

  await max.comeBack(left);

  assert.equal(expiryIn(await max.get('/who')), Date.now() + 60 * MINUTE);
});

test("under unset: 'destroy', asking again costs no session and sets no cookie", async (t) => {
  const rig = await newRig(t);
  const store = new session.MemoryStore();
  const destroyed = t.mock.method(store, 'destroy');
  const shopper = await rig.visit(rig.plainApp({ sessions: { store, unset: 'destroy', saveUninitialized: true } }));
  await shopper.get('/who');

  const again = await shopper.another().open('/_twofactor/security');
  await shopper.open('/_twofactor/security');

  assert.deepEqual([again.location, again.headers['set-cookie'], destroyed.mock.callCount()], ['/_twofactor/security?again=1', undefined, 0]);
});

test("a request with the cookie from before another tab's verdict spoils nothing, and a verdict is asked for again", async (t) => {
  const rig = await newRig(t);
  const max = await rig.visit(rig.passportApp({ sessions: { saveUninitialized: true } }));
  const [first, second] = [await max.setOut(), await max.open('/who?tab=2')];
  const stale = max.copy();
  await max.comeBack(first);

  const polled = await stale.get('/who');
  const again = await stale.open((await stale.comeBack(second)).location);

  assert.deepEqual([polled.headers['set-cookie'], again.headers['set-cookie']], [undefined, undefined]);
  assert.equal((await max.open(again.location)).location, '/who?tab=2');
});

test("a slow request in another tab brings back neither a rolling session's old cookie nor its old data", async (t) => {
  const rig = await newRig(t);
  const [store, slow] = [new session.MemoryStore(), new EventEmitter()];
  const max = await rig.visit(rig.passportApp({ sessions: { store, rolling: true, resave: true } }).get('/slow', (req, res) => slow.emit('in', res)));
  const left = await max.setOut();
  const [answered, [res]] = [max.get('/slow'), await once(slow, 'in')];

  await max.comeBack(left);
  t.mock.timers.tick(20_000);
  res.end();
  await answered;

  assert.deepEqual([await max.who(), Object.keys(store.sessions)], ['max', [max.sessionId]]);
});

test('a held session is in the store before the browser is sent on', async (t) => {
  const rig = await newRig(t);
  const store = new session.MemoryStore();
  const save = store.set.bind(store);
  const sent = [];
  let written;
  store.set = (id, data, done) => setImmediate(() => save(id, data, () => done(void sent.push(written()))));
  const max = await rig.visit(rig.plainApp({ sessions: { store } }));
  max.server.prependListener('request', ({ socket }) => {
    const before = socket.bytesWritten;
    written = () => socket.bytesWritten - before;
  });

  await max.signIn();

  assert.deepEqual(sent.slice(0, 2), [0, 0]);
});

test('a session whose user is gone is signed out', async (t) => {
  const rig = await newRig(t);
  let details = {};
  const eve = await rig.visit(rig.passportApp({ describe: async () => details, onSignOut: (req, res) => res.setHeader('Forgot', req.user.id) }));
  await eve.post('/login?user=eve');

  details = null;
  t.mock.timers.tick(5 * MINUTE);
  const { body, headers } = await eve.get('/who');

  assert.deepEqual([body, headers.forgot], ['nobody', 'eve']);
});

test("the app's error page does not see a held user when describe fails", async (t) => {
  const rig = await newRig(t);
  const describe = (req) => (req.query.fail ? assert.fail() : {});
  const app = rig.passportApp({ describe }).use((error, req, res, next) => (req.user ? next(error) : res.send('nobody')));
  const max = await rig.visit(app);
  await max.setOut();

  assert.equal((await max.open('/who?fail=1')).body, 'nobody');
});

test('an app that is mounted on a path keeps to it', async (t) => {
  const rig = await newRig(t);
  const max = await rig.visit(express().use('/shop', rig.passportApp({ loginPath: '/shop/login' })), '/shop');
  const left = await max.setOut();

  assert.equal(left.handOff.auth_time, now());
  assert.match(left.headers['set-cookie'][0], /Path=\/shop;/);
  assert.equal((await max.comeBack(left)).location, '/shop/who');
});

test('the origin follows a proxy that Express trusts, or the option', async (t) => {
  const rig = await newRig(t);
  const originOf = async (app) => {
    const max = await rig.visit(app);
    await max.post('/login?user=max');
    return (await max.get('/_twofactor/continue', { 'X-Forwarded-Host': 'shop.example:8443', 'X-Forwarded-Proto': 'https' })).handOff.origin;
  };

  assert.equal(await originOf(rig.passportApp().set('trust proxy', 1)), 'https://shop.example:8443');
  assert.equal(await originOf(rig.passportApp({ origin: 'https://Other.example/' })), 'https://other.example');
});

test("the mailed settings link survives Passport's login, which wipes the session", async (t) => {
  const rig = await newRig(t);
  const eve = await rig.visit(rig.passportApp());
  assert.equal((await eve.open((await eve.open('/_twofactor/security')).location)).location, '/login');

  assert.equal((await eve.setOut('eve')).handOff.purpose, 'security');
  assert.equal((await eve.open('/who')).body, 'eve');
});

test('the app can replace the page of an outage, whose form needs no body parser', async (t) => {
  const rig = await newRig(t);
  rig.isDown = true;
  const eve = await rig.visit(rig.passportApp({ renderPage: (page) => JSON.stringify(page) }));

  const { status, body } = await eve.setOut('eve');
  const { name, signOut } = JSON.parse(body);
  await eve.post(signOut.url, {}, `token=${signOut.token}`);

  assert.deepEqual([status, name, (await eve.open('/who')).body], [503, 'unreachable', 'nobody']);
});

test("a user of whose roles the app says nothing is under every role's rule, for one trip", async (t) => {
  const rig = await newRig(t);
  rig.roster.rules['role:admins'] = { version: 1, from: 0 };
  const eve = await rig.visit(rig.passportApp());

  const left = await eve.setOut('eve');
  await eve.comeBack(left, { proof: 'none', stamp: 0 });

  assert.deepEqual([left.handOff.roles, await eve.who()], [undefined, 'eve']);
});

test("the app can ask for any user's status, and for the session's proof", async (t) => {
  const rig = await newRig(t);
  rig.enrol('ada', { status: 3, voidTime: now() - 60 });
  rig.roster.rules['role:admins'] = { version: 1, from: now() + 60 };
  const app = rig.passportApp({ describe: () => ({ roles: [] }) }).get('/ask', (req, res) =>
    res.json({ proof: twoFactorProof(req), ada: twoFactorStatus(req, 'ada', { roles: ['Admins'] }), eve: twoFactorStatus(req, 'eve') }));
  const max = await rig.visit(app);
  const ask = async () => JSON.parse((await max.get('/ask')).body);
  const left = await max.setOut();
  assert.equal((await ask()).proof, undefined);
  await max.comeBack(left);

  const [requiredFrom, voidBefore] = [MINUTE, -MINUTE].map((span) => new Date(Date.now() + span).toJSON());
  const plain = { known: true, blocked: false, disabled: false };
  assert.deepEqual(await ask(), {
    proof: { proof: 'passkey', factorGivenAt: Date.now() },
    ada: { ...plain, enabled: true, factors: ['authenticator', 'passkey'], backupCodesLeft: 7, requiredFrom, voidBefore },
    eve: { ...plain, enabled: false, factors: [], backupCodesLeft: 0 },
  });

  rig.isDown = true;
  t.mock.timers.tick(25 * 60 * MINUTE);
  assert.deepEqual((await ask()).eve, { ...plain, known: false, enabled: true, factors: [], backupCodesLeft: 0 });
});

async function sessionFromBefore(rig, user, more) {
  const store = new session.MemoryStore();
  const browser = await rig.visit(withRoutes(express().use(sessions({ store }), newPassport().session()), byPassport));
  await browser.post(`/login?user=${user}`);
  const guarded = sharing(store);
  return browser.copy(await rig.visit(rig.passportApp({ ...more, sessions: { store: guarded }, store: guarded })));
}

test('a session from before the adapter is ended by the void time for all, however its cookie is spelled', async (t) => {
  const rig = await newRig(t);
  rig.roster.void = now() - 60;
  const eve = await sessionFromBefore(rig, 'eve');
  const { sessionId } = eve;

  eve.cookies.set('connect.sid', eve.cookies.get('connect.sid').replace(sessionId, `%${sessionId.charCodeAt(0).toString(16)}${sessionId.slice(1)}`));

  assert.equal(await eve.who(), 'nobody');
});

test('a deserializeUser that takes the request is given only real ones', async (t) => {
  const rig = await newRig(t);
  const [passport, methods] = [new Passport(), []];
  passport.deserializeUser((req, id, done) => done(void methods.push(req.method), { id }));
  const [eve, max] = [await sessionFromBefore(rig, 'eve', { passport }), await sessionFromBefore(rig, 'max', { passport })];

  assert.deepEqual([await eve.who(), await max.who(), methods], ['eve', 'nobody', ['GET', 'GET']]);
});

test('a session that was held at its sign-in is held in a process whose copy is older', async (t) => {
  const rig = await newRig(t);
  const store = new session.MemoryStore();
  const behind = await rig.visit(rig.passportApp({ sessions: { store: sharing(store) } }));
  await behind.who();
  rig.enrol('eve');
  t.mock.timers.tick(1000);
  const eve = await rig.visit(rig.passportApp({ sessions: { store }, rosterFolder: join(rig.options.rosterFolder, 'ahead') }));

  await eve.post('/login?user=eve');

  assert.equal(await eve.copy(behind).who(), 'nobody');
});

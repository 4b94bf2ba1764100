import assert from 'node:assert/strict';
import { once } from 'node:events';
import { connect } from 'node:net';
import { text } from 'node:stream/consumers';
import { test } from 'node:test';
import express from 'express';
import express4 from 'express4';
import passport5 from 'passport5';
import { impersonate, noteFirstFactor } from 'twofactorblazor-express';
import { byPassport, bySession, MINUTE, newPassport, newRig, now, PAGE_LOAD, withRoutes } from './support.mjs';

function passport5App(rig, more) {
  const passport = newPassport(passport5.Passport);
  const [sessions, ...rest] = rig.passportStack({ ...more, passport });
  return withRoutes(express4().use(sessions, passport.initialize(), rest), byPassport);
}

const apps = {
  'Passport': (rig, more) => rig.passportApp(more),
  'Passport 0.5 on Express 4': passport5App,
  'a function': (rig, more) => rig.plainApp(more),
};

for (const [kind, newApp] of Object.entries(apps)) {
  test(`with ${kind}, a sign-in is held until its verdict`, async (t) => {
    const rig = await newRig(t);
    const max = await rig.visit(newApp(rig));
    const left = await max.setOut();
    assert.deepEqual([await max.who(), left.handOff.auth_time], ['nobody', now()]);
    assert.doesNotMatch((await max.get('/session')).body, /max/);

    await max.comeBack(left);

    assert.equal(await max.who(), 'max');
  });

  test(`with ${kind}, the request that signs a held user in lets out an empty answer or a redirect`, async (t) => {
    const rig = await newRig(t);
    const max = await rig.visit(newApp(rig));

    const [script, form] = [await max.post('/login?user=max'), await max.another().post('/login?user=max', PAGE_LOAD)];

    assert.deepEqual([script.status, script.body, script.headers.user, script.headers['twofactor-location']], [204, '', undefined, '/_twofactor/continue']);
    assert.deepEqual([form.status, form.body, form.location], [303, '', '/_twofactor/continue?returnUrl=%2F']);
  });

  test(`with ${kind}, a user with no factor notices nothing`, async (t) => {
    const rig = await newRig(t);
    const eve = await rig.visit(newApp(rig, { describe: async () => ({ roles: [] }) }));

    const login = await eve.post('/login?user=eve');
    const page = await eve.open('/who');

    assert.deepEqual([login.body, login.headers['twofactor-location'], [...eve.cookies.keys()]], ['Hello, eve', undefined, ['connect.sid']]);
    assert.deepEqual([page.body, page.headers['set-cookie'], rig.requests], ['eve', undefined, 1]);
  });

  test(`with ${kind}, a sign-in on a route that is not listed gives no auth_time, and is logged with its route`, async (t) => {
    const rig = await newRig(t);
    const route = `/by/${kind.length}/:token`;
    const app = newApp(rig).post(route, (req, res) => (req.login ? byPassport : bySession).signIn(req, 'max', () => res.end()));
    const max = await rig.visit(app);

    await max.post(`/by/${kind.length}/secret`);

    assert.equal((await max.open('/who')).handOff.auth_time, undefined);
    assert.deepEqual(rig.warnings.map((line) => line.includes(`'POST ${route}'`)), [true]);
  });
}

for (const kind of ['Passport', 'Passport 0.5 on Express 4']) {
  test(`with ${kind}, a new sign-in of the same user drops the mark`, async (t) => {
    const rig = await newRig(t);
    const max = await (await rig.visit(apps[kind](rig))).signIn();

    await max.post('/login?user=max');

    assert.equal(await max.who(), 'nobody');
  });

  test(`with ${kind}, a held session can sign out`, async (t) => {
    const rig = await newRig(t);
    const logOut = kind === 'Passport' ? (req, res) => req.logout({ keepSessionInfo: true }, () => res.end()) : (req, res) => res.end(req.logout());
    const max = await rig.visit(apps[kind](rig).post('/logout', logOut));
    await max.setOut();

    await max.post('/logout');

    assert.equal((await max.open('/who')).body, 'nobody');
  });
}

test('with Passport 0.5, a sign-in is in the store before the app answers', async (t) => {
  const rig = await newRig(t);
  const app = passport5App(rig).post('/stored', (req, res) => req.login({ id: 'eve' }, () => res.json(Object.keys(req.sessionStore.sessions).length)));

  assert.equal((await (await rig.visit(app)).post('/stored')).body, '1');
});

test("no byte of a held sign-in's page is on the wire, however it is written", async (t) => {
  const rig = await newRig(t);
  const app = rig.plainApp().post('/stream', (req, res) => {
    req.session.userId = 'max';
    res.writeHead(302, { 'Location': '/next', 'Content-Length': 12 }).write('secret');
    res.end('secret');
  });
  const { server } = await rig.visit(app);
  const socket = connect(server.address().port, '127.0.0.1');
  await once(socket, 'connect');

  socket.write('POST /stream HTTP/1.1\r\nHost: shop\r\nConnection: close\r\n\r\n');

  assert.match(await text(socket), /^HTTP\/1.1 302 .*Location: \/next\r\n.*\r\n\r\n$/s);
});

for (const [framework, pattern] of [[express, '/login/verify/:token'], [express4, '/login/verify/:token?']]) {
  test(`signInRoutes takes the pattern ${pattern}`, async (t) => {
    const rig = await newRig(t);
    const app = rig.passportApp({ signInRoutes: [`GET ${pattern}`] }, framework);
    const max = await rig.visit(app.get(pattern, (req, res) => req.login({ id: 'max' }, () => res.redirect('/who'))));

    const login = await max.open('/login/verify/abc?from=mail');

    assert.equal((await max.open(login.location)).handOff.auth_time, now());
  });
}

test('noteFirstFactor counts before or after a sign-in, but not for a session that was there already', async (t) => {
  const rig = await newRig(t);
  const app = rig.plainApp().post('/note', async (req, res) => {
    Object.assign(req.session, req.query.before && { userId: req.query.before });
    await noteFirstFactor(req);
    Object.assign(req.session, req.query.after && { userId: req.query.after });
    res.end();
  });
  const site = await rig.visit(app);
  const authTimeAfter = async (...paths) => {
    const browser = site.another();
    for (const path of paths) {
      await browser.post(path);
    }

    return (await browser.open('/_twofactor/security')).handOff.auth_time;
  };

  assert.equal(await authTimeAfter('/note?before=max'), now());
  assert.equal(await authTimeAfter('/note?after=max'), now());
  assert.equal(await authTimeAfter('/link?user=eve', '/note'), undefined);
});

test("under a role's rule, an answer that comes before an async describe is held unless the app waits", async (t) => {
  const rig = await newRig(t);
  rig.roster.rules['role:admins'] = { version: 1, from: 0 };
  const app = rig.plainApp({ describe: async (req) => ({ roles: req.session.userId === 'ada' ? ['Admins'] : [] }) });
  app.post('/waits', async (req, res) => {
    req.session.userId = req.query.user;
    await noteFirstFactor(req);
    res.send('Hello');
  });
  const site = await rig.visit(app);

  const bodies = [];
  for (const path of ['/login?user=ada', '/waits?user=ada', '/waits?user=eve']) {
    bodies.push((await site.another().post(path)).body);
  }

  assert.deepEqual(bodies, ['', '', 'Hello']);
});

for (const [kind, stack, way] of [['Passport', 'passportStack', byPassport], ['a function', 'plainStack', bySession]]) {
  const lateApp = (rig, seen = []) => {
    const app = express().use(rig[stack]());
    app.use((req, res, next) => (req.headers.remember && way.who(req) !== 'max' ? way.signIn(req, 'max', next) : next()));
    app.post('/pay', (req, res) => res.send(String(seen.push(way.who(req)))));
    app.post('/login', (req, res, next) => (req.query.user ? next() : res.redirect('/login?failed')));
    return withRoutes(app, way);
  };

  test(`with ${kind}, "remember me" after the adapter hands no held user to a route, even from a signed-in session`, async (t) => {
    const rig = await newRig(t);
    const seen = [];
    const stranger = await rig.visit(lateApp(rig, seen));
    const eve = stranger.another();
    await eve.post('/login?user=eve');

    const answers = [await stranger.post('/pay', { Remember: 1 }), await stranger.post('/pay', { Remember: 1 }), await eve.post('/pay', { Remember: 1 })];
    answers.push(await stranger.another().get('/who', { Remember: 1 }));

    assert.deepEqual(seen, [undefined, undefined, undefined]);
    assert.deepEqual(answers.map(({ body }) => body), ['', '', '', '']);
  });

  test(`with ${kind}, such a "remember me" makes no wrong password count, and spoils no trip`, async (t) => {
    const rig = await newRig(t);
    const max = await rig.visit(lateApp(rig));
    await max.post('/login', { Remember: 1 });
    const left = await max.open('/who');

    await max.get('/who', { Remember: 1 });
    await max.post('/pay', { Remember: 1 });
    await max.comeBack(left);

    assert.deepEqual([left.handOff.auth_time, await max.who()], [undefined, 'max']);
  });

  test(`with ${kind}, such a "remember me" does not undo a sign-out in the same request`, async (t) => {
    const rig = await newRig(t);
    rig.enrol('max', { status: 0 });
    const max = await rig.visit(lateApp(rig));
    assert.equal((await max.get('/who', { Remember: 1 })).body, 'max');

    rig.roster.void = now() + 1;
    rig.age();

    assert.notEqual((await max.get('/who', { Remember: 1 })).body, 'max');
    assert.equal(await max.who(), 'nobody');
  });
}

test("a bearer token's user is no sign-in, and leaves the session's mark alone", async (t) => {
  const rig = await newRig(t);
  const app = rig.passportApp().get('/api', (req, res) => req.login({ id: 'robot' }, { session: false }, () => res.send(req.user.id)));
  const max = await (await rig.visit(app)).signIn();

  assert.deepEqual([(await max.get('/api')).body, await max.who()], ['robot', 'max']);
});

test("MongoDB's ids work, and any other object costs that request and not the process", async (t) => {
  const rig = await newRig(t);
  const app = rig.plainApp().post('/object', (req, res) => {
    req.session.userId = req.query.hex ? { toHexString: () => 'max', toJSON: () => 'max' } : { id: 7 };
    res.send('Hello');
  });
  const max = await rig.visit(app);
  t.mock.method(console, 'error', () => undefined);

  const failed = await max.another().post('/object', { Connection: 'close' }).catch(() => ({ body: '' }));
  await max.post('/object?hex=1');

  assert.equal(failed.body, '');
  assert.match(rig.warnings.join(), /must be text or a number/);
  assert.equal((await max.open('/who')).handOff.sub, 'max');
});

test('an answer that comes before an async describe does not go by the roles of an hour ago', async (t) => {
  const rig = await newRig(t);
  rig.roster.rules['role:admins'] = { version: 1, from: 0 };
  const roles = [];
  const ada = await rig.visit(rig.plainApp({ describe: async () => ({ roles }) }));
  await ada.post('/login?user=ada');

  roles.push('Admins');
  t.mock.timers.tick(60 * MINUTE);

  assert.equal((await ada.another().post('/login?user=ada')).body, '');
});

test('an impersonation stays one when the app signs the same user in again', async (t) => {
  const rig = await newRig(t);
  const app = rig.passportApp().post('/impersonate', (req, res) => {
    impersonate(req, 'eve');
    req.login({ id: 'eve' }, () => res.end());
  });
  const max = await (await rig.visit(app)).signIn();
  await max.post('/impersonate');

  await max.post('/link?user=eve');

  assert.deepEqual([await max.who(), (await max.open('/_twofactor/security')).status], ['eve', 403]);
  t.mock.timers.tick(60 * MINUTE);
  assert.equal(await max.who(), 'nobody');
});

test('a sign-in that noteFirstFactor lets in afterwards does not count as held since then', async (t) => {
  const rig = await newRig(t);
  rig.enrol('eve', { status: 0, voidTime: now() - 60 });
  const app = rig.passportApp().post('/note', (req, res) => req.login({ id: 'eve' }, () => noteFirstFactor(req).then(() => res.send('Hello'))));
  const eve = await rig.visit(app);
  assert.deepEqual([(await eve.post('/note')).body, await eve.who()], ['Hello', 'eve']);

  rig.roster.rules.everyone = { version: 1, from: 0 };
  t.mock.timers.tick(60 * MINUTE);

  assert.equal((await eve.open('/who')).handOff?.sub, 'eve');
});

test("a bearer token's user is no sign-in where userId reads req.user", async (t) => {
  const rig = await newRig(t);
  const app = rig.passportApp({ userId: (req) => req.user?.id });
  const site = await rig.visit(app.get('/api', (req, res) => req.login({ id: req.query.user }, { session: false }, () => res.send(req.user.id))));

  const bodies = [(await site.get('/api?user=eve')).body, (await site.get('/api?user=max')).body];

  assert.deepEqual([bodies, site.cookie], [['eve', 'max'], '']);
});

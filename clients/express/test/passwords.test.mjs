import assert from 'node:assert/strict';
import { test } from 'node:test';
import express from 'express';
import passport from 'passport';
import { BasicStrategy } from 'passport-http';
import { Strategy as LocalStrategy } from 'passport-local';
import { beginSecondStep, twoFactor } from 'twofactorblazor-express';
import { newPassport, newRig } from './support.mjs';

const anyPassword = (id, password, done) => done(null, { id });
const basic = (user) => ({ Authorization: `Basic ${btoa(`${user}:password`)}` });
const form = (user) => `?username=${user}&password=password`;

function apiOf(rig, more) {
  const own = newPassport().use('api', new BasicStrategy(anyPassword)).use(new LocalStrategy(anyPassword));
  const app = express().use(rig.passportStack({ ...more, passport: own }));
  const reached = [];
  const giveToken = (res, { id }) => res.cookie('token', id).send(`token for ${id}`);
  app.post('/orders', own.authenticate('api', { session: false }), (req, res) => res.json(reached.push(req.user.id)));
  app.post('/token', own.authenticate('local', { session: false }), (req, res) => giveToken(res, req.user));
  app.post('/callback', (req, res) => own.authenticate('local', (error, user) => giveToken(res, user))(req, res));
  app.post('/cookie', (req, res) => own.authenticate('local', (error, user) => res.cookie('token', user.id).redirect('/'))(req, res));
  app.post('/begin', own.authenticate('local', { session: false }), async (req, res) => res.send(await beginSecondStep(req, { userId: req.user.id })));
  app.post('/login', own.authenticate('local', { successRedirect: '/' }));
  return { app, reached };
}

test('Basic refuses a user who would be held before the route runs, and serves all others', async (t) => {
  const rig = await newRig(t);
  const { app, reached } = apiOf(rig);
  const site = await rig.visit(app);

  const statuses = [(await site.post('/orders', basic('max'))).status, (await site.post('/orders', basic('eve'))).status];

  assert.deepEqual([statuses, reached], [[403, 200], ['eve']]);
  assert.match(rig.warnings.join(), /Refused a password with no second factor on 'POST \/orders'/);
});

for (const route of ['/token', '/callback', '/cookie']) {
  test(`a password form earns no token on ${route}, whoever else is signed in`, async (t) => {
    const rig = await newRig(t);
    const eve = await rig.visit(apiOf(rig).app);
    await eve.post(`/login${form('eve')}`);

    const refused = await eve.post(route + form('max'));
    assert.deepEqual([refused.status, refused.body, eve.cookies.get('token')], [403, '', undefined]);

    const stranger = eve.another();
    await stranger.post(route + form('eve'));
    assert.equal(stranger.cookies.get('token'), 'eve');
  });
}

test("a role's rule counts for a password alone too", async (t) => {
  const rig = await newRig(t);
  rig.roster.rules['role:admins'] = { version: 1, from: 0 };
  const site = await rig.visit(apiOf(rig, { describe: async ({ user }) => ({ roles: user.id === 'ada' ? ['Admins'] : [] }) }).app);

  assert.deepEqual([(await site.post('/orders', basic('ada'))).status, (await site.post('/orders', basic('eve'))).status], [403, 200]);
});

test('a password may lead to the second step, to a session, or to a route that is knowingly open', async (t) => {
  const rig = await newRig(t);
  const max = await rig.visit(apiOf(rig, { openRoutes: ['POST /orders'] }).app);

  assert.equal((await max.post(`/begin${form('max')}`)).body, '/_twofactor/begin');
  assert.equal((await max.post('/orders', basic('max'))).status, 200);
  assert.equal((await max.open((await max.post(`/login${form('max')}`)).location)).handOff.sub, 'max');
});

test('the Passport that the app imports is found by itself, and guarded on routes before the middleware', async (t) => {
  const rig = await newRig(t);
  const app = express().post('/orders', passport.authenticate('basic', { session: false }), (req, res) => res.end());
  app.use(twoFactor({ ...rig.options, session: false }));
  passport.use(new BasicStrategy(anyPassword));
  const site = await rig.visit(app);

  assert.deepEqual([(await site.post('/orders', basic('max'))).status, (await site.post('/orders', basic('eve'))).status], [403, 200]);
});

test('a password form earns no token in a redirect, and may still send its user to a plain page', async (t) => {
  const rig = await newRig(t);
  const own = newPassport().use(new LocalStrategy(anyPassword));
  const app = express().use(rig.passportStack({ passport: own }));
  const site = await rig.visit(app.post('/go', (req, res) => own.authenticate('local', () => res.redirect(req.headers.to))(req, res)));

  const locations = [];
  for (const to of ['/#token=secret', '/?token=secret', 'app://token/secret', '/confirm-your-address']) {
    locations.push((await site.post(`/go${form('max')}`, { To: to })).location);
  }

  assert.deepEqual(locations, [undefined, undefined, undefined, '/confirm-your-address']);
});

test("a password form earns no token by someone else's sign-in in the same request", async (t) => {
  const rig = await newRig(t);
  const own = newPassport().use(new LocalStrategy(anyPassword));
  const app = express().use(rig.passportStack({ passport: own }), (req, res, next) => req.login({ id: 'eve' }, next));
  const site = await rig.visit(app.post('/token', own.authenticate('local', { session: false }), (req, res) => res.send(`token for ${req.user.id}`)));

  const { status, body } = await site.post(`/token${form('max')}`);

  assert.deepEqual([status, body], [403, '']);
});

test("a password form may lead to a session that is not Passport's", async (t) => {
  const rig = await newRig(t);
  const own = newPassport().use(new LocalStrategy(anyPassword));
  const app = express().use(rig.plainStack({ passport: own })).post('/login', own.authenticate('local', { session: false }), (req, res) => {
    req.session.userId = req.user.id;
    res.writeHead(302, { Location: '/' }).end();
  });
  const max = await rig.visit(app);

  const login = await max.post(`/login${form('max')}`);

  assert.deepEqual([login.status, (await max.open('/')).handOff?.sub], [302, 'max']);
});

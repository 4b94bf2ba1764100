import assert from 'node:assert/strict';
import { test } from 'node:test';
import cookieSession from 'cookie-session';
import express from 'express';
import { requireSecondFactor, twoFactor } from 'twofactorblazor-express';
import { examples, newPassport, newRig, sessions } from './support.mjs';

const badOptions = [
  ['key', undefined],
  ['key', 'only thirty-one characters long'],
  ['url', '2fa.example.com'],
  ['url', 'https://example.com/2fa'],
  ['clientId', ' '],
  ['recheckAfter', 3_600_000],
  ['holdAfter', 86_400_000],
  ['maxRosterAge', 24],
  ['loginPath', 'login'],
  ['origin', 'shop.example.com'],
  ['signInRoutes', ['/login']],
  ['openRoutes', ['*']],
];

for (const [name, value] of badOptions) {
  test(`${name}: ${value} stops the start and is named`, () => {
    assert.throws(() => twoFactor({ url: examples.publicUrl, clientId: 'shop', key: examples.key, [name]: value }), new RegExp(name));
  });
}

test('a URL and a key as people paste them work like clean ones', async (t) => {
  const rig = await newRig(t);
  const max = await rig.visit(rig.passportApp({ url: ` ${rig.options.url.toUpperCase()}/ `, key: `${examples.key}\n` }));

  assert.equal(await (await max.signIn()).who(), 'max');
});

test('a step-up without its brackets is an error, and lets nobody in', () => {
  assert.throws(() => requireSecondFactor({}, {}, () => assert.fail()), /with the brackets/);
});

const signedIn = (data) => [sessions(), (req, res, next) => next(void Object.assign(req.session, data))];
const byPassport = () => signedIn({ passport: { user: 'max' } });
const loadUser = (req, res, next) => next(void (req.account = req.session.userId));

// As apps add it, so that Passport 0.6 takes cookie-session.
const shim = (req, res, next) => next(void Object.assign(req.session, { regenerate: (done) => done(), save: (done) => done(), userId: 'max' }));

const passport = newPassport();
const misplaced = {
  'before the session': [/Add twoFactor after it/, express.json(), {}, byPassport()],
  'with neither Passport nor a function': [/give it the option userId/, signedIn({ userId: 'max' }), {}],
  'before Passport': [/after passport.session/, byPassport(), { userId: (req) => req.user?.id }, passport.session()],
  'with a Passport that it does not know': [/the option passport/, [byPassport(), passport.session()], {}],
  'with an async function': [/cannot be async/, sessions(), { userId: async () => 'max' }],
  'with a function that finds no id': [/no id was found/, [byPassport(), passport.session()], { passport, userId: () => undefined }],
  'after the user is loaded': [/still names the user/, [signedIn({ userId: 'max' }), loadUser], { userId: (req) => req.account }],
  'with cookie-session and a shim': [/such as cookie-session/, [cookieSession({ secret: 'not secret' }), shim], { userId: (req) => req.session.userId }],
};

for (const [name, [advice, before, options, after = []]] of Object.entries(misplaced)) {
  test(`${name}, it lets no signed-in request through and says why`, async (t) => {
    const rig = await newRig(t);
    const app = express().use([before, twoFactor({ ...rig.options, ...options }), after]);
    const max = await rig.visit(app.get('/who', (req, res) => res.send('max')));

    assert.match(await max.who(), advice);
  });
}

test("a stranger's request leaves no session", async (t) => {
  const rig = await newRig(t);
  const stranger = await rig.visit(rig.plainApp());

  assert.deepEqual([await stranger.who(), stranger.cookie], ['nobody', '']);
});

import assert from 'node:assert/strict';
import { test } from 'node:test';
import express from 'express';
import { requireSecondFactor, twoFactor } from 'twofactorblazor-express';
import { newPassport, options, passportApp, plainApp, sessions, visit } from './support.mjs';

const badOptions = [
  ['key', undefined],
  ['key', 'only thirty-one characters long'],
  ['url', '2fa.example.com'],
  ['url', 'https://example.com/2fa'],
  ['clientId', ' '],
  ['recheckAfter', 3600],
  ['holdAfter', Number.NaN],
  ['loginPath', 'login'],
  ['signInRoutes', ['/login']],
];

for (const [name, value] of badOptions) {
  test(`${name}: ${value} stops the start and is named`, () => {
    assert.throws(() => twoFactor({ ...options, [name]: value }), new RegExp(name));
  });
}

test('a URL and a key as people paste them work like clean ones', async (t) => {
  const max = await visit(t, passportApp({ url: ' HTTPS://Login.Example.com:443/ ', key: `${options.key}\n` }));

  assert.equal(await (await max.signIn()).who(), 'max');
});

test('a step-up without its brackets is an error, and lets nobody in', () => {
  assert.throws(() => requireSecondFactor({}, {}, () => assert.fail()), /with the brackets/);
});

const signedIn = (data) => [sessions(), (req, res, next) => next(void Object.assign(req.session, data))];
const byPassport = () => signedIn({ passport: { user: 'max' } });
const loadUser = (req, res, next) => next(void (req.account = req.session.userId));
const naming = (userId) => twoFactor({ ...options, userId });
const misplaced = {
  'before the session': [/Add twoFactor after it/, twoFactor(options), byPassport()],
  'with neither Passport nor a function': [/give it the option userId/, signedIn({ userId: 'max' }), twoFactor(options)],
  'before Passport': [/after passport.session/, byPassport(), naming((req) => req.user?.id), newPassport().session()],
  'with an async function': [/cannot be async/, sessions(), naming(async () => 'max')],
  'with a function that finds no id': [/no id was found/, byPassport(), newPassport().session(), naming(() => undefined)],
  'after the user is loaded': [/still names the user/, signedIn({ userId: 'max' }), loadUser, naming((req) => req.account)],
};

for (const [name, [advice, ...middlewares]] of Object.entries(misplaced)) {
  test(`${name}, it lets no signed-in request through and says why`, async (t) => {
    const max = await visit(t, express().use(middlewares).get('/who', (req, res) => res.send('max')));

    assert.match(await max.who(), advice);
  });
}

test('a sign-in that makes no session is warned of', async (t) => {
  const max = await visit(t, passportApp().get('/api', (req, res) => req.login({ id: 'max' }, { session: false }, () => res.end())));

  await max.send('GET', '/api');

  assert.match(t.warnings.join(), /gets no second factor/);
});

test("a stranger's request leaves no session", async (t) => {
  const stranger = await visit(t, plainApp({ sessions: { saveUninitialized: false } }));

  assert.deepEqual([await stranger.who(), stranger.cookie], ['nobody', '']);
});

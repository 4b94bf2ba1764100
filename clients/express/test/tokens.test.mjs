import assert from 'node:assert/strict';
import crypto from 'node:crypto';
import { test } from 'node:test';
import express from 'express';
import { beginSecondStep, finishSecondStep, twoFactor } from 'twofactorblazor-express';
import { examples, MINUTE, options, visit } from './support.mjs';

function tokenApp(details) {
  const app = express().use(twoFactor({ ...options, session: false }));
  app.post('/begin', async (req, res) => res.send(await beginSecondStep(req, { userId: 42, returnUrl: '/#/home', ...details, ...req.query })));
  return app.post('/finish', async (req, res) => res.json((await finishSecondStep(req)) ?? {}));
}

const begin = async (browser, query = '') => browser.open((await browser.post(`/begin${query}`)).body);
const finish = async (browser) => JSON.parse((await browser.post('/finish')).body);

test('it finishes once, and only after the verdict', async (t) => {
  const max = await visit(t, tokenApp());
  const left = await begin(max);
  assert.deepEqual(await finish(max), {});

  assert.equal((await max.comeBack(left)).location, '/#/home');
  const copy = max.copy();

  assert.deepEqual(await finish(max), { userId: '42', proof: 'passkey', factorGivenAt: Date.now(), purpose: 'sign_in' });
  assert.deepEqual(await finish(copy), {});
});

test('a yes is gone after two minutes, or when the next person begins', async (t) => {
  const max = await visit(t, tokenApp());
  await max.comeBack(await begin(max));
  t.mock.timers.tick(2 * MINUTE);
  assert.deepEqual(await finish(max), {});

  await max.comeBack(await begin(max));
  await max.post('/begin?userId=43');
  assert.deepEqual(await finish(max), {});
});

test('no other cookie or token of ours passes for a yes', async (t) => {
  const max = await visit(t, tokenApp());
  await max.post('/begin');

  for (const token of [max.cookies.get('.twofactor.begun'), examples.verdict]) {
    max.cookies.set('.twofactor.passed', token);
    assert.deepEqual(await finish(max), {});
  }
});

test('a visit to the settings is no first factor, and says what it was', async (t) => {
  const max = await visit(t, tokenApp());
  const left = await begin(max, '?purpose=security');

  await max.comeBack(left);

  assert.deepEqual([left.handOff.auth_time, (await finish(max)).purpose], [undefined, 'security']);
});

test("the app's script hears of the ways back with no verdict", async (t) => {
  const max = await visit(t, tokenApp());

  for (const route of ['cancel', 'sign-in-again']) {
    await begin(max);
    assert.equal((await max.open(`/.twofactor/${route}`)).location, `/?twofactor=${route}#/home`);
  }

  assert.equal((await max.open('/.twofactor/security')).location, '/?twofactor=security');
});

test('a hand-off says what the app knows', async (t) => {
  const requiredFrom = new Date('2030-02-01T00:00:00Z');
  const max = await visit(t, tokenApp({ confirmedEmail: 'max@example.com', name: 'Max Müller', locale: 'de', roles: ['Billing'], requiredFrom }));

  const { email, name, locale, roles, required_from: from } = (await begin(max)).handOff;

  assert.deepEqual([email, name, locale, roles, from], ['max@example.com', 'Max Müller', 'de', ['Billing'], 1896134400]);
});

test('a hand-off says nothing of roles that the app does not give, so the server keeps them', async (t) => {
  const max = await visit(t, tokenApp({}));

  assert.equal((await begin(max)).handOff.roles, undefined);
});

test('a deadline that is no date is an error, and not "none"', async (t) => {
  const max = await visit(t, tokenApp({ requiredFrom: new Date('soon') }));

  assert.match((await max.post('/begin')).body, /requiredFrom must be a valid Date/);
});

for (const [name, token] of Object.entries({ 'the good one': examples.verdict, ...examples.refuse })) {
  test(`the protocol's example of a verdict: ${name}`, async (t) => {
    const max = await visit(t, tokenApp());
    const { nonce } = (await begin(max)).handOff;

    // The trip's cookie is signed anew, under the example's nonce.
    const [header, payload] = max.cookies.get(`.twofactor.trip.${nonce}`).split('.');
    const claims = Buffer.from(payload, 'base64url').toString().replace(nonce, examples.nonce);
    const signed = `${header}.${Buffer.from(claims).toString('base64url')}`;
    max.cookies.set(`.twofactor.trip.${examples.nonce}`, `${signed}.${crypto.createHmac('sha256', options.key).update(signed).digest('base64url')}`);

    await max.open(`/.twofactor/back?verdict=${token}`);

    assert.equal((await finish(max)).userId, token === examples.verdict ? examples.sub : undefined);
  });
}

import assert from 'node:assert/strict';
import { test } from 'node:test';
import express from 'express';
import { beginSecondStep, finishSecondStep, twoFactor } from 'twofactorblazor-express';
import { MINUTE, newRig, now } from './support.mjs';

function tokenApp(rig, details) {
  const app = express().use(twoFactor({ ...rig.options, session: false }));
  app.post('/begin', async (req, res) => res.send(await beginSecondStep(req, { userId: 'max', returnUrl: '/#/home', ...details, ...req.query })));
  return app.post('/finish', async (req, res) => res.json((await finishSecondStep(req, req.query.purpose)) ?? {}));
}

async function start(t, details) {
  const rig = await newRig(t);
  return [await rig.visit(tokenApp(rig, details)), rig];
}

const begin = async (browser, query = '') => browser.open((await browser.post(`/begin${query}`)).body);
const finish = async (browser, query = '') => JSON.parse((await browser.post(`/finish${query}`)).body);

test('begin says when no trip is needed, and never for a disabled user', async (t) => {
  const [browser, rig] = await start(t);
  rig.enrol('ada', { status: 8 });

  const eve = await browser.post('/begin?userId=eve');

  assert.deepEqual([eve.body, eve.headers['set-cookie']], ['', undefined]);
  assert.equal((await browser.post('/begin?userId=ada')).body, '/_twofactor/begin');
});

test('it finishes once, and only after the verdict', async (t) => {
  const [max] = await start(t);
  const left = await begin(max);
  assert.deepEqual(await finish(max), {});

  assert.equal((await max.comeBack(left)).location, '/#/home');
  const copy = max.copy();

  assert.deepEqual(await finish(max), { userId: 'max', proof: 'passkey', factorGivenAt: Date.now(), purpose: 'sign_in' });
  assert.deepEqual(await finish(copy), {});
});

test('a yes is gone after two minutes, or when the next person begins', async (t) => {
  const [max] = await start(t);
  await max.comeBack(await begin(max));
  t.mock.timers.tick(2 * MINUTE);
  assert.deepEqual(await finish(max), {});

  await max.comeBack(await begin(max));
  await max.post('/begin?userId=eve');
  assert.deepEqual(await finish(max), {});
});

test('no other cookie of ours passes for a yes', async (t) => {
  const [max] = await start(t);
  await max.post('/begin');
  await max.open('/_twofactor/begin');

  max.cookies.set('twofactor.passed', [...max.cookies.values()][0]);

  assert.deepEqual(await finish(max), {});
});

test("a visit to the settings is no first factor, has the token's time, and finishes only when asked for", async (t) => {
  const [max] = await start(t, { signedInAt: new Date('2029-12-31T00:00:00Z') });
  const left = await begin(max, '?purpose=security');

  await max.comeBack(left);

  assert.deepEqual([left.handOff.auth_time, left.handOff.signed_in_at], [undefined, 1893369600]);
  assert.deepEqual([await finish(max), (await finish(max, '?purpose=security')).userId], [{}, 'max']);
});

test("the app's script hears of the ways back with no yes", async (t) => {
  const [max] = await start(t);

  for (const [outcome, news] of [['cancelled', 'cancel'], ['ended', 'sign-in-again'], ['sign_in_again', 'sign-in-again']]) {
    assert.equal((await max.comeBack(await begin(max), { outcome })).location, `/?twofactor=${news}#/home`);
    assert.deepEqual(await finish(max), {});
  }

  assert.equal((await max.open('/_twofactor/security')).location, '/?twofactor=security');
});

test('a visit that wanted a new sign-in goes on after it, and then earns the token', async (t) => {
  const [eve] = await start(t, { userId: 'eve' });
  await eve.comeBack(await begin(eve, '?purpose=security'), { outcome: 'sign_in_again' });

  const left = await begin(eve);
  await eve.comeBack(left);

  assert.deepEqual([left.handOff.purpose, left.handOff.auth_time, (await finish(eve)).userId], ['security', now(), 'eve']);
});

for (const [name, value] of [['requiredFrom', new Date('soon')], ['roles', 'Admins'], ['roles', [{ name: 'Admins' }]], ['purpose', 'recheck']]) {
  test(`${name}: ${JSON.stringify(value)} is an error, and not "none"`, async (t) => {
    const [eve] = await start(t, { userId: 'eve', [name]: value });

    assert.match((await eve.post('/begin')).body, new RegExp(`${name} must be`));
  });
}

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { requireSecondFactor } from 'twofactorblazor-express';
import { standIn } from 'twofactorblazor-express/testing';
import { newRig } from './support.mjs';

const server = standIn();

async function follow(browser, path) {
  const { location } = await browser.get(path);
  return location?.startsWith('/_twofactor/') ? follow(browser, location) : location;
}

async function start(t) {
  server.reset();
  const rig = await newRig(t);
  const app = rig.passportApp({ url: undefined, key: undefined, describe: () => ({ roles: ['Admins'] }) });
  const max = await rig.visit(app.get('/payout', requireSecondFactor(5), (req, res) => res.send('paid')));
  await max.post('/login?user=max');
  return [max, rig];
}

test('it needs no settings and no server, and nobody has a factor until a test says so', async (t) => {
  const [max, rig] = await start(t);
  assert.equal(await max.who(), 'max');

  server.enrol('max');
  assert.equal(await max.who(), 'nobody');
  await follow(max, '/_twofactor/continue');

  assert.deepEqual([await max.who(), rig.requests], ['max', 0]);
});

test('it can set a rule, answer a step-up and disable a user', async (t) => {
  const [max] = await start(t);

  server.require({ role: 'Admins' });
  assert.equal(await max.who(), 'nobody');
  await follow(max, '/_twofactor/step-up');
  assert.equal((await max.get('/payout')).body, 'paid');

  server.disable('max');
  assert.equal((await max.open('/who')).body, 'nobody');
});

test('it refuses to run in production', (t) => {
  process.env.NODE_ENV = 'production';
  t.after(() => delete process.env.NODE_ENV);

  assert.throws(standIn, /NODE_ENV is production/);
});

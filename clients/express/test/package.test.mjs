import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after, test } from 'node:test';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));
const project = mkdtempSync(join(tmpdir(), 'twofactor-npm-'));
const installed = join(project, 'node_modules', 'twofactorblazor-express');
const run = (program, ...rest) => execFileSync(program, rest, { cwd: project, encoding: 'utf8', stdio: 'pipe' }).trim();
const tool = (name) => join(root, 'node_modules', '.bin', name);

after(() => rmSync(project, { recursive: true }));
mkdirSync(installed, { recursive: true });
mkdirSync(join(project, 'node_modules', '@types'));
run('tar', 'xzf', run('npm', 'pack', root, '--ignore-scripts', '--silent'), '-C', installed, '--strip-components=1');
for (const name of [...Object.keys(JSON.parse(readFileSync(join(root, 'package.json'))).dependencies), 'express', '@types/express', '@types/node']) {
  symlinkSync(join(root, 'node_modules', name), join(project, 'node_modules', name));
}

const PROGRAM = `
import { requireSecondFactor, twoFactor, type TwoFactorOptions } from 'twofactorblazor-express';
import { standIn } from 'twofactorblazor-express/testing';

const options: TwoFactorOptions = { url: 'https://2fa.example.com', clientId: 'shop', key: 'k'.repeat(32), describe: (req) => ({ name: req.path }) };

// @ts-expect-error It cannot be async.
export const wrong: TwoFactorOptions = { ...options, userId: async () => 'max' };
console.log(typeof twoFactor(options), typeof requireSecondFactor(5), typeof standIn);
`;

const JEST_TEST = `
const { once } = require('node:events');
const express = require('express');
const { beginSecondStep, twoFactor } = require('twofactorblazor-express');
require('twofactorblazor-express/testing').standIn().enrol(1);

test('a login', async () => {
  const app = express().use(twoFactor({ session: false }), async (req, res) => res.send(await beginSecondStep(req, { userId: 1, returnUrl: '/' })));
  const server = app.listen(0, '127.0.0.1');
  await once(server, 'listening');
  const login = await fetch('http://127.0.0.1:' + server.address().port);
  server.close();
  expect([await login.text(), login.headers.getSetCookie().length]).toEqual(['/_twofactor/begin', 1]);
});
`;

test('the package has its types, and loads from ES modules and from CommonJS', () => {
  writeFileSync(join(project, 'app.mts'), PROGRAM);
  writeFileSync(join(project, 'app.cts'), PROGRAM);

  run(tool('tsc'), '--strict', '--module', 'node16', '--types', 'node', 'app.mts', 'app.cts');

  assert.deepEqual([run(process.execPath, 'app.mjs'), run(process.execPath, 'app.cjs')], Array(2).fill('function function function'));
});

test('the package signs and answers under Jest with no module support', () => {
  writeFileSync(join(project, 'app.test.js'), JEST_TEST);

  const { numPassedTests } = JSON.parse(run(tool('jest'), '--json', '--runInBand', '--no-cache', '--config', '{"transform":{}}', 'app.test.js'));

  assert.equal(numPassedTests, 1);
});

test("the package has the repository's licence", () => {
  assert.equal(readFileSync(join(installed, 'LICENSE'), 'utf8'), readFileSync(join(root, '..', '..', 'LICENSE'), 'utf8'));
});

import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { test } from 'node:test';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));

const PROGRAM = `
import { requireSecondFactor, twoFactor, type TwoFactorOptions } from 'twofactorblazor-express';

const options: TwoFactorOptions = { url: 'https://2fa.example.com', clientId: 'shop', key: 'k'.repeat(32), describe: (req) => ({ name: req.path }) };

// @ts-expect-error It cannot be async.
export const wrong: TwoFactorOptions = { ...options, userId: async () => 'max' };
console.log(typeof twoFactor(options), typeof requireSecondFactor(5));
`;

test('the package has its types, and loads from ES modules and from CommonJS', (t) => {
  const project = mkdtempSync(join(tmpdir(), 'twofactor-npm-'));
  t.after(() => rmSync(project, { recursive: true }));
  const run = (program, ...rest) => execFileSync(program, rest, { cwd: project, encoding: 'utf8' }).trim();
  const installed = join(project, 'node_modules', 'twofactorblazor-express');
  mkdirSync(installed, { recursive: true });
  run('tar', 'xzf', run('npm', 'pack', root, '--ignore-scripts', '--silent'), '-C', installed, '--strip-components=1');
  mkdirSync(join(project, 'node_modules', '@types'));
  for (const name of ['jose', '@types/express', '@types/node']) {
    symlinkSync(join(root, 'node_modules', name), join(project, 'node_modules', name));
  }

  writeFileSync(join(project, 'app.mts'), PROGRAM);
  writeFileSync(join(project, 'app.cts'), PROGRAM);
  run(join(root, 'node_modules', '.bin', 'tsc'), '--strict', '--module', 'node16', '--types', 'node', 'app.mts', 'app.cts');

  assert.deepEqual([run(process.execPath, 'app.mjs'), run(process.execPath, 'app.cjs')], ['function function', 'function function']);
});

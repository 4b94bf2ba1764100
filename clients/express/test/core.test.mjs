// The protocol's core, with no framework.
import assert from 'node:assert/strict';
import { chmodSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { once } from 'node:events';
import { join } from 'node:path';
import { test } from 'node:test';
import { Client } from '../dist/core/client.js';
import { RosterFile } from '../dist/core/roster-file.js';
import { accountKey, ruleNamesOfRole } from '../dist/core/roster-names.js';
import { Roster } from '../dist/core/roster.js';
import { readSettings } from '../dist/core/settings.js';
import { ServerClock } from '../dist/core/time.js';
import { readVerdict } from '../dist/core/verdict.js';
import { examples, MINUTE, newRig } from './support.mjs';

const ENTRY = [1, 0, null, 1, 10];

test('the core imports no framework', () => {
  const folder = new URL('../src/core/', import.meta.url);
  const imports = readdirSync(folder).flatMap((name) => readFileSync(new URL(name, folder), 'utf8').match(/(?<= from ')[^']+(?=';)/g) ?? []);

  assert.deepEqual([...new Set(imports.filter((name) => !/^(\.\/|node:(?!http))/.test(name)))], ['jsonwebtoken']);
});

test("the protocol's examples of account keys and rule names", () => {
  const mapped = (table, compute) => Object.fromEntries(Object.keys(table).map((name) => [name, compute(name)]));

  assert.deepEqual(mapped(examples.accountKeys, (id) => accountKey(examples.clientId, id)), examples.accountKeys);
  assert.deepEqual(mapped(examples.ruleNames, ruleNamesOfRole), examples.ruleNames);
});

test("the protocol's examples of verdicts", async (t) => {
  const client = new Client({ ...(await newRig(t)).options, url: examples.publicUrl });
  const isTaken = (token) => {
    try {
      const { userId, nonce } = readVerdict(client, token);
      return userId === examples.sub && nonce === examples.nonce;
    } catch {
      return false;
    }
  };

  assert.deepEqual([examples.verdict, ...Object.values(examples.refuse)].filter(isTaken), [examples.verdict]);
});

async function files(t) {
  const rig = await newRig(t);
  const newFile = (more) => new RosterFile(readSettings({ ...rig.options, ...more }), new ServerClock());
  const change = (file, roster, accounts) => {
    t.mock.timers.tick(1000);
    roster.apply({ cursor: String(Date.now()), void: 0, accounts });
    roster.askedAt = Date.now();
    return file.keep(roster, Object.keys(accounts), Object.keys(accounts).length > 0);
  };
  const pathOf = (ending) => join(rig.options.rosterFolder, readdirSync(rig.options.rosterFolder).find((name) => name.endsWith(ending)));
  return { rig, newFile, change, pathOf };
}

test("a change rewrites only the roster's small file, and no news rewrites nothing for a minute", async (t) => {
  const { newFile, change, pathOf } = await files(t);
  const [file, roster] = [newFile(), new Roster()];
  const contents = () => ['.all', '.recent'].map((ending) => readFileSync(pathOf(ending), 'utf8'));
  await change(file, roster, { max: ENTRY, eve: ENTRY });
  const [all] = contents();

  await change(file, roster, { eve: null, ada: ENTRY });
  const [, recent] = contents();
  await change(file, roster, {});
  assert.deepEqual(contents(), [all, recent]);
  t.mock.timers.tick(MINUTE);
  await change(file, roster, {});

  assert.deepEqual(newFile().read(), roster);
  assert.deepEqual([contents()[0], statSync(pathOf('.all')).mode & 0o777], [all, 0o600]);
});

test("forked workers that write the roster's files in turns leave one whole copy", async (t) => {
  const { newFile, change } = await files(t);
  const [first, second] = [[newFile(), new Roster()], [newFile(), new Roster()]];
  await change(...first, { max: ENTRY });
  await change(...second, { max: ENTRY, eve: ENTRY });

  await change(...first, { eve: null, ada: ENTRY });

  assert.deepEqual(newFile().read(), first[1]);
});

test("the roster's file is not used if it was changed, is under another key, or lies where others can write", async (t) => {
  const { rig, newFile, change, pathOf } = await files(t);
  await change(newFile(), new Roster(), { max: ENTRY });
  const sizes = [newFile().read().entries.size, newFile({ key: 'another key, which is long enough too' }).read().entries.size];

  chmodSync(rig.options.rosterFolder, 0o777);
  sizes.push(newFile().read().entries.size);
  chmodSync(rig.options.rosterFolder, 0o700);
  writeFileSync(pathOf('.all'), readFileSync(pathOf('.all'), 'utf8').replace('"max"', '"eve"'));
  sizes.push(newFile().read().entries.size);

  assert.deepEqual(sizes, [1, 0, 0, 0]);
  assert.match(rig.warnings.join(), /open to other users.*changed by someone else/);
});

test('a process that was frozen during a refresh waits for a new one', async (t) => {
  const rig = await newRig(t);
  const server = createServer();
  await once(server.listen(0, '127.0.0.1'), 'listening');
  t.after(() => server.close().closeAllConnections());
  rig.options.url = `http://127.0.0.1:${server.address().port}`;
  const { roster } = new Client(rig.options);
  const [frozen, [, broken]] = [roster.freshen(), await once(server, 'request')];

  t.mock.timers.tick(60 * MINUTE);
  broken.destroy();
  await frozen;
  server.on('request', (req, res) => rig.answer(req, res));
  await roster.freshen();

  assert.deepEqual([roster.lastTry, roster.copy.entries.size], ['succeeded', 1]);
});

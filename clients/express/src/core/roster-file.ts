// The last good copy on disk: one file with all entries, and a small one with what has changed since.
import { mkdirSync, readFileSync, statSync } from 'node:fs';
import { rename, rm, writeFile } from 'node:fs/promises';
import { homedir, tmpdir } from 'node:os';
import { join } from 'node:path';
import { areSameSecret, randomId } from './jwt.js';
import { causeOf, warnOnce } from './log.js';
import { Roster, type Rule } from './roster.js';
import { keyedHash, type Settings } from './settings.js';
import { ageOf, MINUTE, type ServerClock } from './time.js';

/** The first line of either file. Each further line is an account's key and its entry, which is null if it was removed. */
interface Head {
  cursor: string;
  askedAt: number;
  correction: number;
  voidTime: number;
  rules: [string, Rule][];
  /** The small file completes any large one that is at least this new, whichever process wrote it. */
  since: number;
}

type Part = 'all' | 'recent';

const MOST_RECENT_ENTRIES = 2000;
const OTHERS_RIGHTS = 0o077;

export class RosterFile {
  private readonly folder: string | undefined;
  private readonly changedKeys = new Set<string>();
  private written: Roster | undefined;
  private since = 0;
  private writtenAt = 0;
  private writing = Promise.resolve();

  constructor(private readonly settings: Settings, private readonly clock: ServerClock) {
    this.folder = ownFolder(settings);
  }

  /** Also sets the clock's correction. */
  read(): Roster {
    const roster = new Roster();
    const all = this.readPart('all');
    if (!all) {
      return roster;
    }

    this.fill(roster, all);
    const recent = this.readPart('recent');
    if (recent && recent.head.since <= all.head.askedAt && all.head.askedAt <= recent.head.askedAt) {
      this.fill(roster, recent);
    }

    return roster;
  }

  /** After each good refresh. With no news it writes once a minute, so that a restart knows how new the copy is. */
  keep(roster: Roster, changedKeys: string[], hasNews: boolean): Promise<void> {
    changedKeys.forEach((key) => this.changedKeys.add(key));
    const needsAll = roster !== this.written || this.changedKeys.size > MOST_RECENT_ENTRIES;
    if (needsAll) {
      this.written = roster;
      this.since = roster.askedAt ?? 0;
      this.changedKeys.clear();
      this.write('all', roster, roster.entries.keys());
    }

    if (needsAll || hasNews || ageOf(this.writtenAt) >= MINUTE) {
      this.writtenAt = Date.now();
      this.write('recent', roster, this.changedKeys);
    }

    return this.writing;
  }

  private fill(roster: Roster, { head, lines }: { head: Head; lines: string[] }): void {
    this.clock.correction = head.correction;
    roster.askedAt = head.askedAt;

    // Parsed anew, since a slice of a line would keep the whole file's text in memory.
    const accounts = JSON.parse(`{${lines.join(',')}}`) as Record<string, null>;
    roster.apply({ cursor: head.cursor, void: head.voidTime, rules: Object.fromEntries(head.rules), accounts });
  }

  private readPart(part: Part): { head: Head; lines: string[] } | undefined {
    const text = this.folder === undefined ? undefined : readIfThere(this.pathOf(this.folder, part));
    if (text === undefined) {
      return undefined;
    }

    const content = text.slice(text.indexOf('\n') + 1);
    if (!areSameSecret(text.slice(0, text.indexOf('\n')), this.signatureOf(part, content))) {
      warnOnce("The roster's file was changed by someone else, and is not used.");
      return undefined;
    }

    const [head = '', ...lines] = content.split('\n');
    return { head: JSON.parse(head) as Head, lines };
  }

  private write(part: Part, roster: Roster, keys: Iterable<string>): void {
    const { folder } = this;
    if (folder === undefined) {
      return;
    }

    const { cursor = '', askedAt = 0, voidTime, rules, entries } = roster;
    const head: Head = { cursor, askedAt, voidTime, rules: [...rules], correction: this.clock.correction, since: this.since };
    const content = [JSON.stringify(head), ...Array.from(keys, (key) => `${JSON.stringify(key)}:${entries.get(key) ?? 'null'}`)].join('\n');
    const text = `${this.signatureOf(part, content)}\n${content}`;
    this.writing = this.writing.then(() => replaceFile(this.pathOf(folder, part), text)).catch((error: unknown) => {
      this.written = undefined;
      warnOnce(`Could not write the roster's file in ${folder} (${(error as NodeJS.ErrnoException).code ?? causeOf(error)}).`);
    });
  }

  private pathOf(folder: string, part: Part): string {
    return join(folder, `roster-${this.signatureOf(part, '').slice(0, 16)}.${part}`);
  }

  /** It ties the file to the client, the server and the key. */
  private signatureOf(part: Part, content: string): string {
    return keyedHash(this.settings, `roster file ${part} ${this.settings.url} ${this.settings.clientId}\n${content}`);
  }
}

function ownFolder({ rosterFolder }: Settings): string | undefined {
  const inHome = (): string => join(homedir(), '.cache', 'twofactorblazor');
  const temporary = (): string => join(tmpdir(), `twofactorblazor-${String(process.getuid?.() ?? 'user')}`);
  const faults = [];
  for (const place of rosterFolder === undefined ? [inHome, temporary] : [() => rosterFolder]) {
    try {
      return madeOwnerOnly(place());
    } catch (error) {
      faults.push(causeOf(error));
    }
  }

  warnOnce(`The roster is kept in no file, so a restart while the server is down holds everyone. Set rosterFolder. ${faults.join('. ')}`);
  return undefined;
}

/** Whoever could write there could put an older copy back. */
function madeOwnerOnly(folder: string): string {
  mkdirSync(folder, { recursive: true, mode: 0o700 });
  const { uid, mode } = statSync(folder);
  if (process.getuid && (uid !== process.getuid() || (mode & OTHERS_RIGHTS) !== 0)) {
    throw new Error(`${folder} is open to other users`);
  }

  return folder;
}

function readIfThere(path: string): string | undefined {
  try {
    return readFileSync(path, 'utf8');
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ENOENT') {
      warnOnce(`Could not read the roster's file: ${causeOf(error)}`);
    }

    return undefined;
  }
}

/** In one step, since other processes read and write it too. */
async function replaceFile(path: string, text: string): Promise<void> {
  const draft = `${path}.${randomId()}`;
  try {
    await writeFile(draft, text, { mode: 0o600, flag: 'wx' });
    await rename(draft, path);
  } finally {
    await rm(draft, { force: true });
  }
}

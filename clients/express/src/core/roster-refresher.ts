import { causeOf, warn } from './log.js';
import { RosterFile } from './roster-file.js';
import { LONGEST_ANSWER, requestRoster, RosterRefusal } from './roster-request.js';
import { Roster, type RosterSource } from './roster.js';
import type { Settings } from './settings.js';
import { ageOf, MINUTE, SECOND, ServerClock } from './time.js';

interface Refresh {
  /** When it last asked the server. */
  askedAt: number;
  /** Settles when it is done, or after the longest wait. */
  patience?: Promise<void>;
}

export const REFRESH_EVERY = 5 * SECOND;
const WAIT_WHEN_OLDER = 30 * SECOND;
const LONGEST_WAIT = 2 * SECOND;
const LOG_AGAIN_AFTER = 10 * MINUTE;

// No request lasts this long, unless the process was frozen meanwhile.
const FROZEN_AFTER = 2 * LONGEST_ANSWER + SECOND;

/** Keeps a process's copy new. Requests drive it, so it needs no timer, and nothing of it is shared by forked workers. */
export class RosterRefresher implements RosterSource {
  readonly clock = new ServerClock();
  copy: Roster;
  lastTry: RosterSource['lastTry'] = 'none';
  private readonly file: RosterFile;
  private triedAt = -Infinity;
  private running: Refresh | undefined;
  private logged = { cause: '', at: 0 };

  constructor(private readonly settings: Settings, private readonly onRefreshed: () => void) {
    this.file = new RosterFile(settings, this.clock);
    this.copy = this.file.read();
  }

  stands(): boolean {
    return this.age() <= this.settings.maxRosterAge;
  }

  freshen(): Promise<void> | undefined {
    const isDue = this.running ? ageOf(this.running.askedAt) > FROZEN_AFTER : ageOf(this.triedAt) >= REFRESH_EVERY;
    if (isDue) {
      void this.start();
    }

    const hasFailed = this.lastTry === 'refused' || this.lastTry === 'unreachable';
    return this.age() > WAIT_WHEN_OLDER && !hasFailed ? this.running?.patience : undefined;
  }

  async catchUp(): Promise<void> {
    // One that is under way may have asked too early.
    await this.running?.patience;
    if (!this.running && this.lastTry === 'succeeded') {
      await this.start();
    }
  }

  private age(): number {
    return ageOf(this.copy.askedAt ?? -Infinity);
  }

  private start(): Promise<void> {
    const refresh: Refresh = { askedAt: Date.now() };
    this.running = refresh;
    this.triedAt = Date.now();
    refresh.patience = new Promise((resolve) => {
      const timer = setTimeout(resolve, LONGEST_WAIT);
      void this.run(refresh).finally(() => {
        clearTimeout(timer);
        resolve();
      });
    });
    return refresh.patience;
  }

  private async run(refresh: Refresh): Promise<void> {
    try {
      await this.download(refresh);
    } catch (error) {
      // What the freeze broke says nothing of the server, and must not keep the next request from waiting.
      if (ageOf(refresh.askedAt) <= FROZEN_AFTER) {
        this.noteFailure(error);
      }
    }

    if (this.running === refresh) {
      this.running = undefined;
    }

    this.onRefreshed();
  }

  private async download(refresh: Refresh): Promise<void> {
    let roster = this.copy;
    for (;;) {
      refresh.askedAt = Date.now();
      const page = await requestRoster(this.settings, this.clock, roster.cursor);
      if (this.running !== refresh) {
        return;
      }

      roster = page.whole ? new Roster() : roster;
      const before = summaryOf(roster);
      roster.apply(page);
      if (!page.more) {
        roster.askedAt = page.askedAt;
        this.copy = roster;
        this.noteSuccess();
      }

      if (roster === this.copy) {
        const keys = Object.keys(page.accounts);
        await this.file.keep(roster, keys, keys.length > 0 || summaryOf(roster) !== before);
      }

      if (!page.more) {
        return;
      }
    }
  }

  private noteSuccess(): void {
    if (this.logged.cause !== '') {
      warn('The roster is being refreshed again.');
    }

    this.lastTry = 'succeeded';
    this.logged = { cause: '', at: 0 };
  }

  private noteFailure(error: unknown): void {
    const cause = causeOf(error);
    this.lastTry = error instanceof RosterRefusal ? 'refused' : 'unreachable';
    if (cause !== this.logged.cause || ageOf(this.logged.at) >= LOG_AGAIN_AFTER) {
      this.logged = { cause, at: Date.now() };
      warn(`Could not refresh the roster. ${cause}`);
    }
  }
}

function summaryOf({ voidTime, rules }: Roster): string {
  return JSON.stringify([voidTime, [...rules]]);
}

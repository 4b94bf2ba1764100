import { BadToken, numberIn, optional, textIn, type Claims } from './jwt.js';
import type { ServerClock } from './time.js';

export interface Rule {
  version: number;
  /** Null if it demands no factor. */
  from: number | null;
}

export interface Account {
  stamp: number;
  voidTime: number;
  sparedSid: string | null;
  /** The sum of its `STATUS` values. */
  status: number;
  backupCodesLeft: number;
}

export type Entry = [stamp: number, voidTime: number, sparedSid: string | null, status: number, backupCodesLeft: number];

/** One answer of the server's. */
export interface RosterChanges {
  cursor: string;
  void: number;
  rules?: Record<string, Rule>;
  accounts: Record<string, Entry | null>;
}

/** Where a client's roster comes from: the server, or the stand-in of an app's tests. */
export interface RosterSource {
  readonly clock: ServerClock;
  /** Empty until there is one. It may no longer stand. */
  readonly copy: Roster;
  readonly lastTry: 'none' | 'succeeded' | 'refused' | 'unreachable';
  stands(): boolean;
  /** Starts a refresh if one is due. It gives a promise only if the caller must wait for that. */
  freshen(): Promise<void> | undefined;
  /** Refreshes now, since the server is known to have news. It waits no longer than a request would. */
  catchUp(): Promise<void>;
}

export const STATUS = { authenticator: 1, passkey: 2, blocked: 4, disabled: 8 };
export const EVERYONE = 'everyone';

const NO_ENTRY: Account = { stamp: 0, voidTime: 0, sparedSid: null, status: 0, backupCodesLeft: 0 };

export function hasFactorOrIsBlocked({ status }: Account): boolean {
  return (status & (STATUS.authenticator | STATUS.passkey | STATUS.blocked)) !== 0;
}

/** One copy of the roster. */
export class Roster {
  cursor: string | undefined;
  /** How new it is, by this app's clock. */
  askedAt: number | undefined;
  voidTime = 0;
  rules = new Map<string, Rule>();
  /** Each as JSON, which takes less than half the memory. */
  readonly entries = new Map<string, string>();

  account(key: string): Account {
    const text = this.entries.get(key);
    if (text === undefined) {
      return NO_ENTRY;
    }

    const [stamp, voidTime, sparedSid, status, backupCodesLeft] = JSON.parse(text) as Entry;
    return { stamp, voidTime, sparedSid, status, backupCodesLeft };
  }

  apply(changes: RosterChanges): void {
    this.cursor = changes.cursor;
    this.voidTime = changes.void;
    this.rules = changes.rules ? new Map(Object.entries(changes.rules)) : this.rules;
    for (const [key, entry] of Object.entries(changes.accounts)) {
      if (entry === null) {
        this.entries.delete(key);
      } else {
        this.entries.set(key, JSON.stringify(entry));
      }
    }
  }
}

export function changesIn(claims: Claims): RosterChanges {
  return {
    cursor: textIn(claims, 'cursor'),
    void: optional(numberIn, claims, 'void') ?? 0,
    rules: tableIn(claims, 'rules', isRule),
    accounts: tableIn(claims, 'accounts', isEntryOrNull) ?? {},
  };
}

function tableIn<Value>(claims: Claims, name: string, isValue: (value: unknown) => value is Value): Record<string, Value> | undefined {
  const table = claims[name];
  if (table === undefined || table === null) {
    return undefined;
  }

  if (typeof table !== 'object' || Array.isArray(table) || !Object.values(table).every(isValue)) {
    throw new BadToken(name);
  }

  return table as Record<string, Value>;
}

function isRule(value: unknown): value is Rule {
  const { version, from } = (value ?? {}) as Claims;
  return typeof version === 'number' && (from === null || typeof from === 'number');
}

function isEntryOrNull(value: unknown): value is Entry | null {
  if (!Array.isArray(value)) {
    return value === null;
  }

  const [stamp, voidTime, sparedSid, status, backupCodesLeft] = value as unknown[];
  const areNumbers = [stamp, voidTime, status, backupCodesLeft].every((part) => typeof part === 'number');
  return areNumbers && (sparedSid === null || typeof sparedSid === 'string');
}

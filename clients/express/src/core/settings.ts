import { createHmac, createSecretKey, type KeyObject } from 'node:crypto';
import { misuse } from './log.js';
import { DAY, MINUTE } from './time.js';

export interface ClientOptions {
  /** The server's `PublicUrl`. */
  url: string | undefined;
  /** This app's `Id` among the server's `Clients`. */
  clientId: string | undefined;
  /** Its `Key` there. */
  key: string | undefined;
  /** Milliseconds for which a copy of the roster stands while it cannot be refreshed. Default: a day. */
  maxRosterAge?: number;
  /** Where the last copy is kept. Default: `.cache/twofactorblazor` in the home folder, or else a temporary folder. */
  rosterFolder?: string;
}

export interface Settings {
  url: string;
  clientId: string;
  key: KeyObject;
  maxRosterAge: number;
  rosterFolder?: string;
}

const SHORTEST_KEY = 32;

export function readSettings(options: ClientOptions): Settings {
  const gone = ['recheckAfter', 'holdAfter'].find((name) => name in options);
  if (gone !== undefined) {
    throw misuse(`${gone} is gone, since sessions are now judged by the roster. Take it out, and see maxRosterAge.`);
  }

  const { maxRosterAge = DAY, rosterFolder } = options;
  if (!(maxRosterAge >= MINUTE && maxRosterAge <= 30 * DAY)) {
    throw misuse('maxRosterAge must be from a minute to 30 days, in milliseconds.');
  }

  const url = originIn(options.url);
  if (url === undefined) {
    throw misuse("url must be the server's PublicUrl, such as https://2fa.example.com.");
  }

  return { url, clientId: readClientId(options.clientId), key: readKey(options.key), maxRosterAge, rosterFolder };
}

/** Undefined unless the text is a web address with no path. */
export function originIn(text = ''): string | undefined {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  return url && /^https?:$/.test(url.protocol) && url.href === `${url.origin}/` ? url.origin : undefined;
}

/** Each use begins its text with words of its own, which no token's header does. */
export function keyedHash({ key }: Settings, text: string): string {
  return createHmac('sha256', key).update(text).digest('base64url');
}

function readClientId(text = ''): string {
  if (text.trim() === '') {
    throw misuse("clientId is missing. It is this app's Id in the server's TwoFactor:Clients.");
  }

  return text.trim();
}

function readKey(text = ''): KeyObject {
  if (text.trim().length < SHORTEST_KEY) {
    throw misuse("key is missing or has fewer than 32 characters. Make one with 'openssl rand -base64 32', and give the server the same.");
  }

  return createSecretKey(text.trim(), 'utf8');
}

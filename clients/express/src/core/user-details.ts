// What the app says about a user, and how that goes into a message.
import type { Claims } from './jwt.js';
import { misuse } from './log.js';
import { keyedHash, type Settings } from './settings.js';
import { SECOND } from './time.js';

/** It never changes and is never given to anyone else. Not an address or a user name. */
export type UserId = string | number | bigint | { toHexString(): string };

/** One that the user has joined, and not one that has only invited them. */
export interface Organisation {
  id: UserId;
  name?: string | null;
  /** The user is its admin. */
  admin?: boolean;
  /** It manages the user's account, as by a verified domain. */
  managed?: boolean;
}

/** What the app tells the server about a user. */
export interface UserDetails {
  /** Only if the app has confirmed it, since reset links go there. */
  confirmedEmail?: string | null;
  /** What admins see, and the user too if there is no address. */
  name?: string | null;
  /** A language tag. Without one the pages follow the browser. */
  locale?: string | null;
  /** The roles that the server's rules go by. Left out, the user may have any, and a role's rule sends them to the server to ask. */
  roles?: readonly string[] | null;
  organisations?: readonly Organisation[] | null;
  /** A deadline of the app's own, from which this user needs a second factor. */
  requiredFrom?: Date | null;
  /** Anything that changes with the password, such as its hash. Only a keyed hash of it leaves the app. */
  passwordVersion?: string | null;
}

export interface UserClaims extends Claims {
  roles?: string[];
  orgs?: { id: string; name?: string; admin: boolean; managed: boolean }[];
  required_from?: number;
}

const LONGEST_TEXT = 255;
const KEY_ID_LENGTH = 4;

/** A promise or an object would read the same for every user. */
export function textOfId(id: unknown): string {
  if ((typeof id === 'string' && id !== '') || typeof id === 'number' || typeof id === 'bigint') {
    return String(id);
  }

  // MongoDB's ObjectId.
  if (typeof id === 'object' && id !== null && 'toHexString' in id && typeof id.toHexString === 'function') {
    return textOfId((id.toHexString as () => unknown)());
  }

  throw misuse('An id must be text or a number, and userId cannot be async. For a stranger, return undefined.');
}

export function claimsOf(user: UserDetails): UserClaims {
  return {
    email: ifItFits(user.confirmedEmail),
    name: ifItFits(user.name),
    locale: ifItFits(user.locale),
    roles: listOf(user.roles, 'roles')?.map(roleName),
    orgs: listOf(user.organisations, 'organisations')?.map(({ id, name, admin, managed }) =>
      ({ id: textOfId(id), name: ifItFits(name), admin: admin === true, managed: managed === true })),
    required_from: user.requiredFrom ? deadlineOf(user.requiredFrom) : undefined,
  };
}

/** As a session notes it, which also says under which key it was made. */
export function notePassword(settings: Settings, { passwordVersion }: UserDetails): string | undefined {
  if (passwordVersion === undefined || passwordVersion === null) {
    return undefined;
  }

  return keyIdOf(settings) + keyedHash(settings, `password version ${passwordVersion}`);
}

/** Undefined if it was noted under another key. */
export function passwordVersionIn(settings: Settings, noted: string | undefined): string | undefined {
  return noted?.startsWith(keyIdOf(settings)) ? noted.slice(KEY_ID_LENGTH) : undefined;
}

function keyIdOf(settings: Settings): string {
  return keyedHash(settings, 'key id').slice(0, KEY_ID_LENGTH);
}

function ifItFits(text: unknown): string | undefined {
  return typeof text === 'string' && text !== '' && text.length <= LONGEST_TEXT ? text : undefined;
}

function listOf<Item>(list: readonly Item[] | null | undefined, name: string): Item[] | undefined {
  if (list === undefined || list === null) {
    return undefined;
  }

  if (!Array.isArray(list)) {
    throw misuse(`${name} must be an array.`);
  }

  // As from `roles: [user.role]`, for a user who has none.
  return Array.from<Item>(list).filter((item) => item !== undefined && item !== null && item !== '');
}

function roleName(role: unknown): string {
  if (typeof role !== 'string') {
    throw misuse("roles must be the roles' names, as text.");
  }

  return role.slice(0, LONGEST_TEXT).replace(/\p{Surrogate}/gu, '');
}

/** An invalid date would go out as null, which is no deadline. */
function deadlineOf(date: Partial<Date>): number {
  const time = date.getTime?.() ?? Number.NaN;
  if (Number.isNaN(time)) {
    throw misuse('requiredFrom must be a valid Date.');
  }

  return Math.max(0, Math.floor(time / SECOND));
}

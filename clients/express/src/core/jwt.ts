// The signed messages between this app and the server.
import { randomBytes, timingSafeEqual } from 'node:crypto';
import { sign, verify, type Jwt } from 'jsonwebtoken';
import type { Settings } from './settings.js';

export type Claims = Record<string, unknown>;

/** A message that does not count. `claim` is the faulty one, or `key`. */
export class BadToken extends Error {
  constructor(readonly claim: string, message = `Its ${claim} is missing or wrong.`) {
    super(message);
  }
}

const LIFETIME_SECONDS = 120;
const LEEWAY_SECONDS = 60;

export function randomId(): string {
  return randomBytes(16).toString('base64url');
}

export function areSameSecret(one: string, other: string): boolean {
  const [left, right] = [Buffer.from(one), Buffer.from(other)];
  return left.length === right.length && timingSafeEqual(left, right);
}

export function signToken({ key, clientId, url }: Settings, typ: string, now: number, claims: Claims): string {
  const iat = Math.floor(now);
  return sign({ iss: clientId, aud: url, iat, exp: iat + LIFETIME_SECONDS, ...claims }, key, { header: { alg: 'HS256', typ } });
}

/** Checks all but its time. */
export function readToken(settings: Settings, typ: string, token: string): Claims {
  const { header, payload } = verified(settings, token);
  if (header.typ !== typ || 'crit' in header || typeof payload === 'string') {
    throw new BadToken('typ');
  }

  if (payload.iss !== settings.url) {
    throw new BadToken('iss', `It is from ${String(payload.iss)}, and url is ${settings.url}.`);
  }

  const audiences = [payload.aud].flat();
  if (audiences.length !== 1 || audiences[0] !== settings.clientId) {
    throw new BadToken('aud', `It is for another client than ${settings.clientId}.`);
  }

  return payload;
}

export function isInTime(claims: Claims, now: number): boolean {
  const [iat, exp] = [numberIn(claims, 'iat'), numberIn(claims, 'exp')];
  if (Math.round(exp - iat) > LIFETIME_SECONDS) {
    throw new BadToken('exp', 'It lasts longer than two minutes.');
  }

  return now >= iat - LEEWAY_SECONDS && now <= exp + LEEWAY_SECONDS;
}

export function textIn(claims: Claims, name: string): string {
  const text = claims[name];
  if (typeof text !== 'string' || text === '') {
    throw new BadToken(name);
  }

  return text;
}

export function numberIn(claims: Claims, name: string): number {
  const number = claims[name];
  if (typeof number !== 'number') {
    throw new BadToken(name);
  }

  return number;
}

export function optional<Value>(read: (claims: Claims, name: string) => Value, claims: Claims, name: string): Value | undefined {
  return claims[name] === undefined || claims[name] === null ? undefined : read(claims, name);
}

function verified({ key }: Settings, token: string): Jwt {
  try {
    return verify(token, key, { algorithms: ['HS256'], complete: true, ignoreExpiration: true, ignoreNotBefore: true });
  } catch {
    throw new BadToken('key', "It is not signed with this client's key.");
  }
}

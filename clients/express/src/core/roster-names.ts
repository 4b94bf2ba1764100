// What the roster calls an account and a rule.
import { createHash } from 'node:crypto';

const UUID = /^([0-9a-f]{8})(-?)([0-9a-f]{4})\2([0-9a-f]{4})\2([0-9a-f]{4})\2([0-9a-f]{12})$/i;

export function canonicalId(userId: string): string {
  return UUID.test(userId) ? userId.replace(UUID, '$1-$3-$4-$5-$6').toLowerCase() : userId;
}

export function accountKey(clientId: string, userId: string): string {
  return sha256(`${clientId}:${canonicalId(userId)}`).subarray(0, 16).toString('base64url');
}

export function ruleNamesOfRole(role: string): [string, string] {
  const trimmed = role.normalize('NFKC').replace(/\p{Cf}/gu, '').replace(/^\p{White_Space}+|\p{White_Space}+$/gu, '');
  const text = trimmed.replace(/[^İ]/gu, (character) => character.toLowerCase());
  return [`role:${text.replace(/[\p{White_Space}\p{Cc}]/gu, '')}`, `role#${sha256(text).toString('hex').slice(0, 6)}`];
}

export function sha256(text: string): Buffer {
  return createHash('sha256').update(text).digest();
}

// What the adapter notes in a session. Times are the server's unless they say otherwise.
import { randomId } from './jwt.js';
import type { ServerClock } from './time.js';
import type { UserFacts } from './user-facts.js';

/** What a hand-off said that its user is under. */
export interface Judged {
  memberships: string[];
  requiredFrom?: number;
}

/** A yes, as a session keeps it. */
export interface Mark extends Judged {
  stamp: number;
  rulesAt: number;
  until?: number;
  proof: string;
  factorGivenAt?: number;
}

export interface Impersonation {
  staff: SignIn;
  facts: UserFacts;
  until: number;
}

export interface SignIn {
  userId: string;
  sid: string;
  /** Its first `sid`, if a verdict has renewed that. Other tabs' trips go by it. */
  firstSid?: string;
  signedInAt: number;
  /** By this app's clock, and never renewed. */
  startedAt: number;
  authTime?: number;
  password?: string;
  /** It was held at the sign-in, by a copy that stood. */
  wasHeld?: boolean;
  wasPrompted?: boolean;
  mark?: Mark;
  impersonation?: Impersonation;
}

type Maybe<Value> = Value | undefined;
type PackedMark = [number, number, Maybe<number>, string, Maybe<number>, string[], Maybe<number>];
type PackedSignIn = [string, string, Maybe<string>, number, number, Maybe<number>, Maybe<string>, Maybe<boolean>, Maybe<PackedMark>, Partial<SignIn>];

export function newSignIn(clock: ServerClock, userId: string, isFirstFactor: boolean): SignIn {
  const now = clock.now();
  return { userId, sid: randomId(), signedInAt: now, startedAt: Date.now(), authTime: isFirstFactor ? now : undefined };
}

export function lastingIdOf({ firstSid, sid }: SignIn): string {
  return firstSid ?? sid;
}

/** As one short text with few names, because a session is serialized several times for each request. */
export function packSignIn({ userId, sid, firstSid, signedInAt, startedAt, authTime, password, wasHeld, mark, ...seldom }: SignIn): string {
  const packedMark = mark && [mark.stamp, mark.rulesAt, mark.until, mark.proof, mark.factorGivenAt, mark.memberships, mark.requiredFrom];
  return JSON.stringify([userId, sid, firstSid, signedInAt, startedAt, authTime, password, wasHeld, packedMark, seldom]);
}

export function unpackSignIn(text: string): SignIn {
  const packed = withoutNulls(JSON.parse(text) as unknown[]) as PackedSignIn;
  const [userId, sid, firstSid, signedInAt, startedAt, authTime, password, wasHeld, packedMark, { wasPrompted, impersonation }] = packed;
  const mark = packedMark && unpackMark(packedMark);
  return { userId, sid, firstSid, signedInAt, startedAt, authTime, password, wasHeld, wasPrompted, mark, impersonation };
}

function unpackMark(packed: PackedMark): Mark {
  const [stamp, rulesAt, until, proof, factorGivenAt, memberships, requiredFrom] = withoutNulls(packed) as PackedMark;
  return { stamp, rulesAt, until, proof, factorGivenAt, memberships, requiredFrom };
}

function withoutNulls(values: unknown[]): unknown[] {
  return values.map((value) => value ?? undefined);
}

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

type Always = [userId: string, sid: string, signedInAt: number, startedAt: number, authTime: number | null, password: string | null];

export function newSignIn(clock: ServerClock, userId: string, isFirstFactor: boolean): SignIn {
  const now = clock.now();
  return { userId, sid: randomId(), signedInAt: now, startedAt: Date.now(), authTime: isFirstFactor ? now : undefined };
}

export function lastingIdOf({ firstSid, sid }: SignIn): string {
  return firstSid ?? sid;
}

/** As one short text, because a session is serialized several times for each request. */
export function packSignIn({ userId, sid, signedInAt, startedAt, authTime, password, ...sometimes }: SignIn): string {
  return JSON.stringify([userId, sid, signedInAt, startedAt, authTime, password, sometimes]);
}

export function unpackSignIn(text: string): SignIn {
  const [userId, sid, signedInAt, startedAt, authTime, password, sometimes] = JSON.parse(text) as [...Always, Partial<SignIn>];
  const { firstSid, wasHeld, wasPrompted, mark, impersonation } = sometimes;
  return {
    userId, sid, signedInAt, startedAt, authTime: authTime ?? undefined, password: password ?? undefined,
    firstSid, wasHeld, wasPrompted, mark, impersonation,
  };
}

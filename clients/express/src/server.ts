import { createHmac } from 'node:crypto';
import { misuse, type Settings, type UserDetails } from './options.js';

export type Purpose = 'sign_in' | 'recheck' | 'step_up' | 'security';

/** A hand-off's claims, but for its nonce and lifetime. */
export interface HandOff {
  sub: string;
  purpose: Purpose;
  [claim: string]: unknown;
}

/** The server's yes. */
export interface Yes {
  /** The user that it is for, as text. */
  userId: string;
  /** `none`, `authenticator`, `backup_code`, `passkey` or `trusted_browser`. */
  proof: string;
  /** In milliseconds by this app's clock, as from `Date.now()`. Left out if no factor was given. */
  factorGivenAt?: number;
}

export interface SignedVerdict {
  verdict: Yes;
  nonce: string;
  resume: string;
}

/** A verdict that does not count, and why, for the log. */
export class BadVerdict extends Error {}

const LIFETIME_SECONDS = 120;
const LEEWAY_SECONDS = 60;
const LONGEST_NAME = 255;
const HEALTH_TIMEOUT = 2000;
const PAUSE_WHEN_DOWN = 30_000;

/** The TwoFactorBlazor server: the two tokens, and whether it is up. */
export class Server {
  private downUntil = 0;

  constructor(private readonly settings: Settings) {}

  handOff(userId: string, user: UserDetails, trip: { purpose: Purpose; signedInAt?: number; resume?: string }): HandOff {
    return {
      sub: userId,
      purpose: trip.purpose,
      email: user.confirmedEmail ?? undefined,
      name: user.name && user.name.length <= LONGEST_NAME ? user.name : undefined,
      locale: user.locale ?? undefined,
      roles: user.roles ?? undefined,
      required_from: user.requiredFrom ? deadlineOf(user.requiredFrom) : undefined,
      auth_time: trip.signedInAt && secondsOf(trip.signedInAt),
      password_version: this.disguise(user.passwordVersion ?? undefined),
      resume: trip.resume,
    };
  }

  async urlFor(handOff: HandOff, nonce: string): Promise<string> {
    const { SignJWT } = await import('jose');
    const { url, clientId, key } = this.settings;
    const now = secondsOf(Date.now());
    const claims = { ...handOff, nonce, iss: clientId, aud: url, iat: now, exp: now + LIFETIME_SECONDS };
    const token = await new SignJWT(claims).setProtectedHeader({ alg: 'HS256', typ: 'handoff+jwt' }).sign(key);
    return `${url}/second-step?handoff=${token}`;
  }

  async read(token: string): Promise<SignedVerdict> {
    const claims = await this.verify(token);

    // By its age, so that a difference between the two clocks cannot make a new factor look old.
    const factorGivenAt = typeof claims.auth_time === 'number' ? Date.now() - 1000 * (Number(claims.iat) - claims.auth_time) : undefined;
    return {
      verdict: { userId: textIn(claims, 'sub'), proof: textIn(claims, 'proof'), factorGivenAt },
      nonce: textIn(claims, 'nonce'),
      resume: textIn(claims, 'resume'),
    };
  }

  async isReady(): Promise<boolean> {
    if (Date.now() < this.downUntil) {
      return false;
    }

    const answer = await fetch(`${this.settings.url}/health/ready`, { signal: AbortSignal.timeout(HEALTH_TIMEOUT) }).catch(() => undefined);
    await answer?.body?.cancel().catch(() => undefined);
    if (!answer?.ok) {
      this.downUntil = Date.now() + PAUSE_WHEN_DOWN;
      return false;
    }

    return true;
  }

  private async verify(token: string): Promise<Record<string, unknown>> {
    const { jwtVerify } = await import('jose');
    try {
      const { payload } = await jwtVerify(token, this.settings.key, {
        algorithms: ['HS256'],
        typ: 'verdict+jwt',
        issuer: this.settings.url,
        audience: this.settings.clientId,
        requiredClaims: ['exp'],
        maxTokenAge: LIFETIME_SECONDS,
        clockTolerance: LEEWAY_SECONDS,
      });
      return payload;
    } catch (error) {
      throw new BadVerdict(`It is too old, or not for this client and key (${(error as Error).name}).`);
    }
  }

  private disguise(version: string | undefined): string | undefined {
    return version === undefined ? undefined : createHmac('sha256', this.settings.key).update(`password version ${version}`).digest('base64url');
  }
}

function secondsOf(milliseconds: number): number {
  return Math.floor(milliseconds / 1000);
}

/** An invalid date would go out as null, which is no deadline. */
function deadlineOf(date: Date): number {
  if (!(date instanceof Date) || Number.isNaN(date.getTime())) {
    throw misuse('requiredFrom must be a valid Date.');
  }

  return Math.max(0, secondsOf(date.getTime()));
}

function textIn(claims: Record<string, unknown>, name: string): string {
  const text = claims[name];
  if (typeof text !== 'string' || text === '') {
    throw new BadVerdict(`It has no ${name}.`);
  }

  return text;
}

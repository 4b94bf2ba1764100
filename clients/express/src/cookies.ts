import { randomUUID } from 'node:crypto';
import type { Call } from './client.js';
import { misuse } from './options.js';
import { home, isHttps } from './requests.js';

// Browsers drop a longer one without a word.
const LONGEST_COOKIE = 4000;

export function cookiesOf({ req }: Call): Map<string, string> {
  const pairs = (req.headers.cookie ?? '').split(';').map((pair) => pair.trim().split('='));
  return new Map(pairs.map(([name = '', value = '']) => [name, value]));
}

export function deleteCookie(call: Call, name: string): void {
  setCookie(call, name, '', 0);
}

/** Cookies that only this app can make, and whose content can be taken once. Each is a JWT whose audience is its name. */
export class SignedCookies {
  private readonly takenUntil = new Map<string, number>();

  constructor(private readonly key: Uint8Array) {}

  async write(call: Call, name: string, content: unknown, lifetime: number): Promise<void> {
    const { SignJWT } = await import('jose');
    const token = await new SignJWT({ content, aud: name, jti: randomUUID() })
      .setProtectedHeader({ alg: 'HS256', typ: 'cookie+jwt' })
      .setExpirationTime(new Date(Date.now() + lifetime))
      .sign(this.key);
    if (name.length + token.length > LONGEST_COOKIE) {
      throw misuse("The user's roles and the way back are too long for a cookie.");
    }

    setCookie(call, name, token, lifetime);
  }

  /** The browser is told to drop it, and this process refuses a copy. */
  async take(call: Call, name: string): Promise<unknown> {
    const { jwtVerify } = await import('jose');
    const token = cookiesOf(call).get(name);
    if (token === undefined) {
      return undefined;
    }

    deleteCookie(call, name);
    const verified = await jwtVerify(token, this.key, { algorithms: ['HS256'], typ: 'cookie+jwt', audience: name }).catch(() => undefined);
    const { jti, exp, content } = verified?.payload ?? {};
    if (jti === undefined || exp === undefined || this.takenUntil.has(jti)) {
      return undefined;
    }

    this.forgetExpired();
    this.takenUntil.set(jti, exp * 1000);
    return content;
  }

  /** The oldest come first, so it stops at the first that is still good. */
  private forgetExpired(): void {
    for (const [id, until] of this.takenUntil) {
      if (until > Date.now()) {
        return;
      }

      this.takenUntil.delete(id);
    }
  }
}

// Lax, or it would not come back from the server with the verdict.
function setCookie(call: Call, name: string, value: string, lifetime: number): void {
  const attributes = [`Max-Age=${String(lifetime / 1000)}`, `Path=${home(call)}`, 'HttpOnly', 'SameSite=Lax', ...(isHttps(call.req) ? ['Secure'] : [])];
  call.res.appendHeader('Set-Cookie', [`${name}=${value}`, ...attributes].join('; '));
}

import { sign, verify } from 'jsonwebtoken';
import { randomId } from './jwt.js';
import { misuse } from './log.js';
import type { Settings } from './settings.js';
import { SECOND } from './time.js';

interface Signed {
  jti: string;
  exp: number;
  content: unknown;
}

/** Where one request's cookies come from and go to. */
export interface CookiePlace {
  header: string;
  path: string;
  isSecure: boolean;
  /** Adds a `Set-Cookie` line to the answer, whoever gives that. */
  set: (line: string) => void;
}

// Browsers drop a longer one without a word.
const LONGEST_COOKIE = 4000;

/** So that this process refuses a copy of a cookie that was taken. */
export class SpentCookies {
  private readonly until = new Map<string, number>();

  has({ jti }: Signed): boolean {
    return this.until.has(jti);
  }

  add({ jti, exp }: Signed): void {
    // The oldest come first, so it stops at the first that is still good.
    for (const [id, until] of this.until) {
      if (until > Date.now()) {
        break;
      }

      this.until.delete(id);
    }

    this.until.set(jti, exp * SECOND);
  }
}

/** One request's cookies of ours. Only this app can make them. Each is a JWT whose audience is its name. */
export class SignedCookies {
  readonly sent: ReadonlyMap<string, string>;

  constructor(private readonly settings: Settings, private readonly spent: SpentCookies, private readonly place: CookiePlace) {
    const pairs = place.header.split(';').map((pair) => pair.trim().split('='));
    this.sent = new Map(pairs.map(([name = '', value = '']) => [name, value]));
  }

  write(name: string, content: unknown, lifetime: number): void {
    const claims = { content, aud: name, jti: randomId(), exp: Math.floor((Date.now() + lifetime) / SECOND) };
    const token = sign(claims, this.settings.key, { header: { alg: 'HS256', typ: 'cookie+jwt' }, noTimestamp: true });
    if (name.length + token.length > LONGEST_COOKIE) {
      throw misuse("The user's details and the way back are too long for a cookie.");
    }

    this.set(name, token, lifetime);
  }

  peek(name: string): unknown {
    return this.read(name)?.content;
  }

  /** It gives the content once. */
  take(name: string): unknown {
    const signed = this.read(name);
    if (signed) {
      this.spent.add(signed);
    }

    this.delete(name);
    return signed?.content;
  }

  delete(name: string): void {
    if (this.sent.has(name)) {
      this.set(name, '', 0);
    }
  }

  private read(name: string): Signed | undefined {
    try {
      const { header, payload } = verify(this.sent.get(name) ?? '', this.settings.key, { algorithms: ['HS256'], audience: name, complete: true });
      const signed = payload as Signed;
      return header.typ === 'cookie+jwt' && !this.spent.has(signed) ? signed : undefined;
    } catch {
      return undefined;
    }
  }

  // Lax, or it would not come back from the server with the verdict.
  private set(name: string, value: string, lifetime: number): void {
    const { path, isSecure, set } = this.place;
    set(`${name}=${value}; Max-Age=${String(lifetime / SECOND)}; Path=${path}; HttpOnly; SameSite=Lax${isSecure ? '; Secure' : ''}`);
  }
}

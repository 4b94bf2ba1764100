import type { Request } from 'express';
import { MINUTE, SECOND } from '../core/time.js';

// A slow request may try to save its session for this long.
const REMEMBERED_FOR = 5 * MINUTE;

// A browser has the new cookie after this.
const COOKIE_ARRIVES_WITHIN = 10 * SECOND;

// How express-session writes an id into its cookie.
const SIGNED_ID = /=s%3A([^;]+)\.[^.;]+/g;

/** The session ids that verdicts have just replaced. Another tab's request may still be on its way with one. */
export class ReplacedIds {
  private readonly times = new Map<string, number>();

  add(id: string): void {
    this.forgetOld();
    this.times.set(encodeURIComponent(id), Date.now());
  }

  has(id: string): boolean {
    return this.times.size > 0 && this.times.has(encodeURIComponent(id));
  }

  isJustReplacedIn({ headers: { cookie = '' } }: Request): boolean {
    const isRecent = (id: string): boolean => Date.now() - (this.times.get(id) ?? 0) < COOKIE_ARRIVES_WITHIN;
    return this.times.size > 0 && [...cookie.matchAll(SIGNED_ID)].some(([, id = '']) => isRecent(id));
  }

  private forgetOld(): void {
    for (const [id, time] of this.times) {
      if (Date.now() - time < REMEMBERED_FOR) {
        return;
      }

      this.times.delete(id);
    }
  }
}

import type { Request } from 'express';

const REMEMBERED_FOR = 10_000;

// How express-session writes an id into its cookie.
const SIGNED_ID = /=s%3A([^.;]+)\./g;

/** The session ids that verdicts have just replaced. Another tab's request may still be on its way with one. */
export class ReplacedIds {
  private readonly until = new Map<string, number>();

  add(id: string): void {
    for (const [old, until] of this.until) {
      if (until > Date.now()) {
        break;
      }

      this.until.delete(old);
    }

    this.until.set(id, Date.now() + REMEMBERED_FOR);
  }

  areIn({ headers: { cookie = '' } }: Request): boolean {
    return [...cookie.matchAll(SIGNED_ID)].some(([, id = '']) => (this.until.get(id) ?? 0) > Date.now());
  }
}

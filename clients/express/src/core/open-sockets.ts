import type { Client } from './client.js';
import { causeOf, warn } from './log.js';
import type { SignIn } from './sign-in.js';
import { SECOND } from './time.js';
import type { UserFacts } from './user-facts.js';

interface OpenSocket {
  signIn: SignIn;
  facts: UserFacts | undefined;
  close: () => void;
}

/** A connection keeps the user that it was opened with, so it is judged again at each refresh. */
export class OpenSockets {
  private readonly open = new Map<object, OpenSocket>();
  private timer: ReturnType<typeof setInterval> | undefined;

  constructor(private readonly client: Client) {}

  watch(socket: object, signIn: SignIn, close: () => void): void {
    this.open.set(socket, { signIn, facts: this.client.users.lastKnown(signIn.userId), close });
    this.timer ??= setInterval(() => void this.client.roster.freshen(), SECOND).unref();
  }

  forget(socket: object): void {
    this.open.delete(socket);
    if (this.open.size === 0) {
      clearInterval(this.timer);
      this.timer = undefined;
    }
  }

  closeThoseHeld(): void {
    for (const [socket, { signIn, facts, close }] of this.open) {
      if (!this.client.mayBeHeldBy(signIn, this.client.users.lastKnown(signIn.userId) ?? facts)) {
        continue;
      }

      this.forget(socket);
      try {
        close();
      } catch (error) {
        warn(`Could not close a socket: ${causeOf(error)}`);
      }
    }
  }
}

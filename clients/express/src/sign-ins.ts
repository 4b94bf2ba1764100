import { randomUUID } from 'node:crypto';
import type { Response } from 'express';
import { pointScriptTo } from './answers.js';
import type { Call } from './client.js';
import { Mask } from './mask.js';
import { routeKey, warn } from './options.js';
import { pathOf } from './requests.js';
import { dataIn, inStore, keepState, type Session, type State } from './sessions.js';
import { passportOf, userIdOf } from './users.js';

let hasWarnedOfNoSession = false;

/** Follows a request through the app. It keeps a held session out of sight, and holds whoever signs in on the way. */
export class SignInWatch {
  private mask: Mask | undefined;
  private shownUserId: string | undefined;
  private readonly shownSessionId: string;
  private readonly isSignInRoute: boolean;
  private hasSignedIn = false;

  constructor(private readonly call: Call) {
    const { req, settings } = call;
    this.shownSessionId = req.sessionID;
    this.isSignInRoute = settings.signInRoutes.has(routeKey(`${req.method} ${call.base}${pathOf(req.url)}`));
  }

  /** False if the session is held and the app still sees its user. */
  start(session: Session | undefined): boolean {
    if (session === undefined) {
      delete dataIn(this.call.req.session).twoFactorBlazor;
    } else if (session.standing === 'held') {
      this.hide(session.state);
    } else {
      this.shownUserId = session.state.userId;
    }

    if (this.shownUserId === undefined && userIdOf(this.call) !== undefined) {
      return false;
    }

    if (this.shownUserId === undefined) {
      this.watchLayers();
    }

    this.watchEnd();
    return true;
  }

  private hide(state: State): void {
    this.mask = new Mask(this.call.req, state);
    pointScriptTo(this.call, 'continue');
  }

  /**
   * A "remember me" middleware after ours would otherwise let each request in anew. Express sets `params` before it runs
   * the next middleware or route. Such a sign-in is no first factor, even on its way to a sign-in route.
   */
  private watchLayers(): void {
    let current = this.call.req.params;
    Object.defineProperty(this.call.req, 'params', {
      configurable: true,
      enumerable: true,
      get: () => current,
      set: (params: typeof current) => {
        current = params;
        this.orHangUp(() => {
          const state = this.noteSignIn({ isFirstFactor: false });
          if (state) {
            this.hide(state);
          }
        });
      },
    });
  }

  private watchEnd(): void {
    const { res } = this.call;
    const end = res.end.bind(res) as (...rest: unknown[]) => void;
    res.end = (...rest: unknown[]): Response => {
      res.end = end as Response['end'];
      this.orHangUp(() => {
        this.noteSignIn({ isFirstFactor: this.isSignInRoute });
        this.noteOtherEndings();
      });

      const finish = (): void => {
        this.saveAndEnd(() => {
          end(...rest);
        });
      };

      if (this.mask) {
        this.mask.liftFor(finish);
      } else {
        finish();
      }

      return res;
    };
  }

  /** Thrown from here, a fault of the app's `userId` would end the process. */
  private orHangUp(step: () => void): void {
    try {
      step();
    } catch (error) {
      console.error(error);
      this.call.req.socket.destroy();
    }
  }

  /** Someone is signed in now who was not, or under another session id. */
  private noteSignIn({ isFirstFactor }: { isFirstFactor: boolean }): State | undefined {
    const userId = userIdOf(this.call);
    if (userId === undefined || (userId === this.shownUserId && this.call.req.sessionID === this.shownSessionId)) {
      return undefined;
    }

    this.mask?.drop();
    this.mask = undefined;
    return this.startAnew(userId, isFirstFactor ? Date.now() : undefined);
  }

  private noteOtherEndings(): void {
    const { session, user } = passportOf(this.call.req);
    const userId = userIdOf(this.call);
    if (userId !== undefined && this.isSignInRoute && !this.hasSignedIn) {
      // The same user may have signed in again, or failed to. Nothing tells which.
      this.startAnew(userId, undefined);
    }

    if (userId === undefined && session) {
      delete dataIn(this.call.req.session).twoFactorBlazor;
    }

    if (userId === undefined && session && user && !this.call.settings.userId && !hasWarnedOfNoSession) {
      hasWarnedOfNoSession = true;
      warn('A route has signed a user in with no session, as with { session: false }. Such a sign-in gets no second factor.');
    }

    // Or express-session might set a new cookie over the one that has the mark.
    if (userId === undefined && this.call.replacedIds.areIn(this.call.req)) {
      passportOf(this.call.req).session = null;
    }
  }

  private startAnew(userId: string, signedInAt: number | undefined): State {
    const { req, impersonation } = this.call;
    const state: State = { signInId: randomUUID(), userId, sessionId: req.sessionID };
    if (impersonation?.userId === userId) {
      state.mark = { checkedAt: impersonation.checkedAt };
    } else {
      state.signedInAt = signedInAt;
      pointScriptTo(this.call, 'continue');
    }

    this.hasSignedIn = true;
    keepState(req.session, state);
    return state;
  }

  /** The browser's next request must find the new sign-in in the store. */
  private saveAndEnd(end: () => void): void {
    const { req, res } = this.call;
    if (!this.hasSignedIn || !passportOf(req).session) {
      end();
      return;
    }

    if (!res.headersSent) {
      res.writeHead(res.statusCode);
    }

    // If that fails, express-session tries again and reports it.
    inStore(req, 'save').then(end, end);
  }
}

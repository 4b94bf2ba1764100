// Stands between express-session and its store, so that whatever reads a held session finds it sealed.
import { promisify } from 'node:util';
import type { Request } from 'express';
import onHeaders from 'on-headers';
import { warnOnce } from '../core/log.js';
import type { SignIn } from '../core/sign-in.js';
import type { Adapter } from './adapter.js';
import { emptyAnswer } from './answer-guard.js';
import { findCall, isInExpress, type Call } from './call.js';
import { patternOf } from './route-list.js';
import { copyOfData, replaceData, signInIn, type Data } from './session-data.js';
import { isSealed } from './session-seal.js';
import { settleSignIn } from './sign-ins.js';
import { staysOpen, watchSocket } from './sockets.js';
import { signInOfStoredSession } from './stored-sign-in.js';

type Session = Request['session'] & { req?: Request };
type Loaded = (error: unknown, data?: Data | null) => void;
type Saved = (error?: unknown) => void;

interface Store {
  get: (id: string, done?: Loaded) => unknown;
  set: (id: string, session: object, done?: Saved) => unknown;
  createSession: (req: Request, data: Data) => Session;
}

const guarded = new WeakSet<object>();

export function guardStore(adapter: Adapter, store: object): void {
  if (!guarded.has(store)) {
    guarded.add(store);
    new StoreGuard(adapter, store as Store).install();
  }
}

class StoreGuard {
  private readonly inner: Store;
  /** What the store really has, for sessions that were sealed only on their way out of it. */
  private readonly unsealed = new WeakMap<Data, { data: Data; isSurelyHeld: boolean }>();
  /** The session that was loaded last, which express-session is about to take. */
  private lastLoaded: { data: Data; signIn: SignIn } | undefined;

  constructor(private readonly adapter: Adapter, private readonly store: Store) {
    this.inner = { get: store.get.bind(store), set: store.set.bind(store), createSession: store.createSession.bind(store) };
  }

  install(): void {
    this.store.get = (id, done) => (done ? this.get(id, done) : this.getAsPromise(id));
    this.store.set = (id, session, done) => this.set(id, session as Session, done);
    this.store.createSession = (req, data) => this.createSession(req, data);
  }

  private get(id: string, done: Loaded): unknown {
    return this.inner.get(id, (error, data) => {
      if (error || !data || isSealed(data)) {
        done(error, data);
        return;
      }

      const refreshed = this.adapter.client.roster.freshen();
      const signIn = signInIn(data, id) ?? signInOfStoredSession(this.adapter, data, id);
      if (!refreshed && !(signIn instanceof Promise)) {
        done(error, this.sealedIfHeld(id, data, signIn));
        return;
      }

      void Promise.all([signIn, refreshed]).then(([found]) => {
        process.nextTick(() => {
          done(error, this.sealedIfHeld(id, data, found));
        });
      });
    });
  }

  /** Some stores allow it. */
  private getAsPromise(id: string): Promise<Data | null | undefined> {
    return promisify(this.get.bind(this))(id);
  }

  private sealedIfHeld(id: string, data: Data, signIn: SignIn | 'unknown' | undefined): Data {
    const { client, seal } = this.adapter;
    if (signIn === undefined) {
      return data;
    }

    if (signIn !== 'unknown' && !client.mayBeHeld(signIn)) {
      this.lastLoaded = { data, signIn };
      return data;
    }

    const sealed = { cookie: data.cookie, ...seal.seal(copyOfData(data), id) };
    this.unsealed.set(sealed, { data: copyOfData(data), isSurelyHeld: signIn !== 'unknown' && client.isSurelyHeld(signIn) });
    return sealed;
  }

  /** Only a request on its way to the middleware gets a held session's data, so that Passport can load the user for it. */
  private createSession(req: Request, data: Data): Session {
    const signIn = this.lastLoaded?.data === data ? this.lastLoaded.signIn : undefined;
    this.lastLoaded = undefined;
    if (signIn && staysOpen(req)) {
      watchSocket(this.adapter, req, signIn);
    }

    if (!isSealed(data) || !isInExpress(req) || findCall(req)) {
      return this.inner.createSession(req, data);
    }

    // In place, since express-session goes by this object to tell whether the session has changed.
    const stored = this.unsealed.get(data);
    if (stored) {
      replaceData(data, stored.data);
    }

    const session = this.inner.createSession(req, data);
    if (!stored) {
      this.adapter.seal.open(req);
    }

    if (stored?.isSurelyHeld ?? true) {
      this.refuseEarlierRoutes(req);
    }

    return session;
  }

  private refuseEarlierRoutes(req: Request): void {
    const { res, sessionID } = req;
    if (!res) {
      return;
    }

    onHeaders(res, () => {
      const session = (req as Partial<Request>).session;
      if (findCall(req) || session?.id !== sessionID) {
        return;
      }

      if (this.adapter.seal.wasOpened(req, session)) {
        this.adapter.seal.close(req);
      }

      const pattern = patternOf(req);
      if (pattern !== undefined) {
        warnOnce(`Refused a held session on '${req.method} ${pattern}', which comes before twoFactor. Move it after that, or before session().`);
        emptyAnswer(res, 403, { keepsCookies: false });
      }
    });
  }

  private set(id: string, session: Session, done: Saved | undefined): unknown {
    const { replacedIds, seal } = this.adapter;
    const { req } = session;
    if (!req || !done) {
      return this.inner.set(id, session, done);
    }

    // A slow request of another tab would bring the old session back.
    if (replacedIds.has(id)) {
      process.nextTick(done);
      return undefined;
    }

    const call = findCall(req);
    if (!call) {
      const mustSeal = seal.wasOpened(req, session) && !isSealed(session);
      return this.inner.set(id, mustSeal ? { cookie: session.cookie, ...seal.sealedDataOf(req, session) } : session, done);
    }

    settleSignIn(call).then(() => this.inner.set(id, this.toStore(call, session), done)).catch(done);
    return undefined;
  }

  private toStore({ req, session: signedIn, hasSignedIn }: Call, session: Session): object {
    const { seal } = this.adapter;
    if (isSealed(session)) {
      // What the app writes after a sign-in is that user's, even if they were hidden at once.
      return hasSignedIn ? { cookie: session.cookie, ...seal.seal(seal.allDataOf(session), session.id) } : session;
    }

    const isHeld = signedIn?.sessionId === session.id && !signedIn.isLetIn;
    return isHeld ? { cookie: session.cookie, ...seal.sealedDataOf(req, session) } : session;
  }
}

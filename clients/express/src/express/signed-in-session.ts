import type { AppSession } from '../core/exchange.js';
import { isLetIn, type Standing } from '../core/judge.js';
import { misuse } from '../core/log.js';
import type { SignIn } from '../core/sign-in.js';
import type { UserDetails } from '../core/user-details.js';
import type { UserFacts } from '../core/user-facts.js';
import type { Call } from './call.js';
import { passportPartOf, serializedUserOf, userIdOf } from './passport.js';
import { copyOfData, dataIn, inStore, keepEnd, textOfSignIn } from './session-data.js';
import { isSealed } from './session-seal.js';

/** A request's signed-in session, as the protocol's core works on it. */
export class SignedInSession implements AppSession {
  /** Until it is judged. */
  standing: Standing = 'held';
  facts: UserFacts | undefined;
  /** These two tell whether the app has signed someone in since. */
  sessionId: string;
  readonly serializedUser: unknown;

  constructor(private readonly call: Call, public signIn: SignIn) {
    this.sessionId = call.req.sessionID;
    this.serializedUser = serializedUserOf(call.req);
  }

  get isLetIn(): boolean {
    return isLetIn(this.standing);
  }

  /** False if the app must be asked first. */
  tryToJudge(): boolean {
    const { client } = this.call.adapter;
    const { userId, startedAt, impersonation } = this.signIn;
    this.facts = impersonation?.facts ?? client.users.fresh(userId, startedAt);
    this.standing = this.facts ? client.standingOf(this.signIn, this.facts) : 'held';
    return this.facts !== undefined;
  }

  judgeBy(details: UserDetails | null): void {
    const { client } = this.call.adapter;
    this.facts = details ? client.learn(this.signIn.userId, details) : undefined;
    this.standing = this.facts ? client.standingOf(this.signIn, this.facts) : 'signed out';
  }

  askApp(): UserDetails | null | Promise<UserDetails | null> {
    const { adapter: { options }, req } = this.call;
    return options.describe ? options.describe(req) : {};
  }

  async describe(): Promise<UserDetails | null> {
    const details = await this.askApp();
    if (details) {
      this.facts = this.call.adapter.client.learn(this.signIn.userId, details);
    }

    return details;
  }

  /** Into the request's session, which express-session saves. */
  write(signIn: SignIn): void {
    const { adapter: { seal }, req: { session } } = this.call;
    const twoFactorSignIn = textOfSignIn(signIn, session.id);
    this.signIn = signIn;
    Object.assign(session, isSealed(session) ? seal.seal({ ...seal.allDataOf(session), twoFactorSignIn }, session.id) : { twoFactorSignIn });
  }

  /** At its sign-in. Want of a roster does not count. */
  noteIfHeld(): void {
    if (this.standing === 'held' && this.call.adapter.client.roster.stands()) {
      this.write({ ...this.signIn, wasHeld: true });
    }
  }

  async keep(signIn: SignIn): Promise<void> {
    const { adapter: { client }, req } = this.call;
    this.write(signIn);
    this.standing = this.facts ? client.standingOf(signIn, this.facts) : 'held';
    keepEnd(req, signIn);
    await inStore(req, 'save');
  }

  /** The app's data moves to a new session id, so that no copy of the old cookie gets the mark. */
  async renew(signIn: SignIn): Promise<void> {
    const { adapter: { replacedIds, options }, req } = this.call;
    const { id: oldId, cookie } = req.session;
    const data = copyOfData(req.session);
    replacedIds.add(oldId);
    await inStore(req, 'regenerate');
    Object.assign(req.session, data, { cookie });
    this.sessionId = req.sessionID;
    await this.keep(signIn);
    await options.onNewSessionId?.(req, oldId);
  }

  async signOut(): Promise<void> {
    const { call } = this;
    await call.adapter.options.onSignOut?.(call.req, call.res);
    passportPartOf(call.req).user = undefined;
    call.session = undefined;
    call.signedOutUserId = this.signIn.userId;
    await inStore(call.req, 'regenerate');
  }

  /** From here on the app sees a stranger. */
  hide(): void {
    const { adapter, req } = this.call;
    const isChanged = !adapter.seal.wasOpened(req, req.session);
    adapter.seal.close(req);
    passportPartOf(req).user = undefined;
    if (isChanged) {
      keepEnd(req, this.signIn);
    }

    if (userIdOf(adapter, req) !== undefined) {
      throw misuse('userId still names the user of a held session. Have it read req.session, and load the user after twoFactor.');
    }
  }

  /** The app has signed it out. */
  drop(): void {
    this.call.session = undefined;
    delete dataIn(this.call.req.session).twoFactorSignIn;
    this.call.adapter.seal.forget(this.call.req);
  }
}

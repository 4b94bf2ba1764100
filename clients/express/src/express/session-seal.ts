import { createCipheriv, createDecipheriv, hkdfSync, randomBytes } from 'node:crypto';
import type { Request } from 'express';
import type { Settings } from '../core/settings.js';
import { copyOfData, dataIn, replaceData, type Data } from './session-data.js';

/** How a session was sealed before this request opened it. */
interface Opened {
  sessionId: string;
  plain: string;
  outside: Data;
}

const CIPHER = 'aes-256-gcm';
const IV_LENGTH = 12;
const TAG_LENGTH = 16;

export function isSealed(session: object): boolean {
  return dataIn(session).twoFactorHeld !== undefined;
}

/**
 * A held session keeps all its data as one encrypted text, in the store too. Whatever reads it sees a stranger's, even in
 * a process with no adapter. What the app writes meanwhile, such as a form's token, lies outside the seal until the yes.
 */
export class SessionSeal {
  private readonly key: Uint8Array;
  private readonly opened = new WeakMap<object, Opened>();

  constructor({ key }: Settings) {
    this.key = new Uint8Array(hkdfSync('sha256', key, '', 'held session', 32));
  }

  seal(data: Data, sessionId: string): Data {
    const iv = randomBytes(IV_LENGTH);
    const cipher = createCipheriv(CIPHER, this.key, iv).setAAD(Buffer.from(sessionId));
    const encrypted = Buffer.concat([cipher.update(JSON.stringify(data)), cipher.final()]);
    return { twoFactorHeld: Buffer.concat([iv, cipher.getAuthTag(), encrypted]).toString('base64url') };
  }

  /** Nothing, if it was sealed for another session id or under another key. */
  contentOf({ twoFactorHeld = '' }: Data, sessionId: string): Data {
    const bytes = Buffer.from(twoFactorHeld, 'base64url');
    try {
      const decipher = createDecipheriv(CIPHER, this.key, bytes.subarray(0, IV_LENGTH), { authTagLength: TAG_LENGTH });
      decipher.setAAD(Buffer.from(sessionId)).setAuthTag(bytes.subarray(IV_LENGTH, IV_LENGTH + TAG_LENGTH));
      return JSON.parse(Buffer.concat([decipher.update(bytes.subarray(IV_LENGTH + TAG_LENGTH)), decipher.final()]).toString()) as Data;
    } catch {
      return {};
    }
  }

  open(req: Request): void {
    const { session } = req;
    const outside = copyOfData(session);
    const content = this.contentOf(outside, session.id);
    if (Object.keys(content).length === 0) {
      delete dataIn(session).twoFactorHeld;
      return;
    }

    this.opened.set(req, { sessionId: session.id, plain: JSON.stringify(content), outside });
    replaceData(session, content);
  }

  wasOpened(req: Request, session: { id: string } | undefined): boolean {
    return session !== undefined && this.opened.get(req)?.sessionId === session.id;
  }

  /** Exactly what was opened, if nothing has changed, so that express-session has nothing to save. */
  sealedDataOf(req: Request, session: Request['session']): Data {
    const data = copyOfData(session);
    const opened = this.wasOpened(req, session) ? this.opened.get(req) : undefined;
    return opened?.plain === JSON.stringify(data) ? opened.outside : { ...opened?.outside, ...this.seal(data, session.id) };
  }

  close(req: Request): void {
    replaceData(req.session, this.sealedDataOf(req, req.session));
  }

  /** What is inside and what is outside, together. */
  allDataOf(session: Request['session']): Data {
    const all = { ...this.contentOf(dataIn(session), session.id), ...copyOfData(session) };
    delete all.twoFactorHeld;
    return all;
  }

  /** For a new sign-in, which gets nothing of a held one's. */
  forget(req: Request): void {
    this.opened.delete(req);
    delete dataIn(req.session).twoFactorHeld;
  }
}

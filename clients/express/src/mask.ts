import type { Request } from 'express';
import { copyOfData, keepState, type Data, type State } from './sessions.js';
import { passportOf } from './users.js';

type Session = Request['session'];

/**
 * Shows the app a stranger's session in place of a held one. Any of its keys could say who is signed in, so all are
 * hidden. What the app writes meanwhile, such as a form's token, is kept apart and shown again at the next request.
 */
export class Mask {
  private readonly own: Session;
  private readonly face: Session;

  constructor(private readonly req: Request, private readonly state: State) {
    this.own = req.session;
    this.face = this.sessionWith(structuredClone(state.asStranger ?? {}));

    // These would write over the held session, or bring it back.
    const leaveStoreAlone = (done?: () => void): Session => {
      process.nextTick(() => done?.());
      return this.face;
    };
    Object.defineProperties(this.face, { save: { value: leaveStoreAlone }, reload: { value: leaveStoreAlone } });

    req.session = this.face;
    passportOf(req).user = undefined;
  }

  /** For someone who has signed in since. They get nothing of the held session's. */
  drop(): void {
    if (this.req.session === this.face) {
      this.req.session = this.sessionWith(copyOfData(this.face));
    }
  }

  /** Shows the held session only while `save` runs, since a socket may keep the request and read it later. */
  liftFor(save: () => void): void {
    if (this.req.session !== this.face) {
      save();
      return;
    }

    const asStranger = copyOfData(this.face);
    if (JSON.stringify(asStranger) !== JSON.stringify(this.state.asStranger ?? {})) {
      keepState(this.own, { ...this.state, asStranger });
    }

    this.req.session = this.own;
    try {
      save();
    } finally {
      this.req.session = this.face;
    }
  }

  private sessionWith(data: Data): Session {
    const SessionClass = this.own.constructor as new (req: Request, data: Data) => Session;
    return new SessionClass(this.req, { ...data, cookie: this.own.cookie });
  }
}

import type { Request } from 'express';
import { callOf } from './call.js';
import { settleSignIn } from './sign-ins.js';

/**
 * Call it where the app has just checked a password or another first factor, in the request that signs that user in. It
 * settles once a sign-in that has been made is judged.
 */
export async function noteFirstFactor(req: Request): Promise<void> {
  const call = callOf(req);
  call.hasFirstFactor = true;
  if (!call.adapter.hasSessions) {
    return;
  }

  await settleSignIn(call);
  const { session } = call;
  if (call.hasSignedIn && session && session.signIn.authTime === undefined && !session.signIn.impersonation) {
    session.write({ ...session.signIn, authTime: call.adapter.client.roster.clock.now(), wasHeld: undefined });
    session.tryToJudge();
    session.noteIfHeld();
  }
}

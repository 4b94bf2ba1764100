import type { Request } from 'express';
import { proofOf, statusOf, type TwoFactorProof, type TwoFactorStatus } from '../core/status.js';
import { textOfId, type UserDetails, type UserId } from '../core/user-details.js';
import { callOf } from './call.js';
import { presentSession } from './sign-ins.js';

/** Any user's status, with no request to the server. For the deadline of one who is not signed in, give their `details`. */
export function twoFactorStatus(req: Request, userId: UserId, details?: UserDetails): TwoFactorStatus {
  return statusOf(callOf(req).adapter.client, textOfId(userId), details);
}

/** How and when the present session was proved. Undefined for a stranger, and for a held session. */
export function twoFactorProof(req: Request): TwoFactorProof | undefined {
  const call = callOf(req);
  const signIn = presentSession(call)?.signIn;
  return signIn && (signIn.mark ? proofOf(call.adapter.client, signIn.mark) : { proof: 'none' });
}

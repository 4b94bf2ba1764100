import type { Request } from 'express';
import { callOf } from './client.js';
import { misuse, type UserId } from './options.js';
import { findSession } from './sessions.js';
import { textOfId } from './users.js';

/**
 * Call it before you sign the present user in as another, in the same request. That session rests on their own verdict
 * until its recheck is due, and can neither pass a step-up nor open the user's two-factor settings. Who may do this is
 * the app's to check.
 */
export function impersonate(req: Request, userId: UserId): void {
  const call = callOf(req);
  const session = findSession(call);
  if (!session?.state.mark || session.standing === 'held') {
    throw misuse('Only a user who has passed the second step can impersonate another.');
  }

  call.impersonation = { userId: textOfId(userId), checkedAt: session.state.mark.checkedAt };
}

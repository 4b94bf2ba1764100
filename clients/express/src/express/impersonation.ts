import type { Request } from 'express';
import { misuse } from '../core/log.js';
import { HOUR, SECOND } from '../core/time.js';
import { textOfId, type UserId } from '../core/user-details.js';
import { callOf } from './call.js';

/**
 * Call it before you sign the present user in as another, in the same request. That session is judged as their own, ends
 * after an hour, and can neither pass a step-up nor open the user's two-factor settings. Who may do this is the app's to check.
 */
export function impersonate(req: Request, userId: UserId): void {
  const call = callOf(req);
  const { session } = call;
  if (!session?.isLetIn || !session.facts) {
    throw misuse('Only a user who is signed in, and not held, can impersonate another.');
  }

  const until = call.adapter.client.roster.clock.now() + HOUR / SECOND;
  const by = session.signIn.impersonation ?? { staff: session.signIn, facts: session.facts, until };
  call.impersonation = { userId: textOfId(userId), by };
}

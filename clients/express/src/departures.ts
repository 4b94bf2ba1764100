// Sends a browser to the server, or to the app's login.
import { leave, redirect } from './answers.js';
import type { Call } from './client.js';
import type { UserDetails } from './options.js';
import type { HandOff, Purpose } from './server.js';
import { dataIn, inStore, isImpersonation, signOut, type Session } from './sessions.js';
import { startTrip } from './trips.js';

/** For a session that is held or due: a recheck if it has a mark to ask about. */
export function sendForVerdict(call: Call, session: Session, returnUrl: string): Promise<void> {
  return sendSession(call, session, session.state.mark ? 'recheck' : 'sign_in', returnUrl);
}

export async function sendSession(call: Call, { state }: Session, purpose: Purpose, returnUrl: string): Promise<void> {
  const describe = call.settings.describe ?? ((): Promise<UserDetails> => Promise.resolve({}));

  // An impersonation that has run out must not go on as a sign-in of the user's own.
  const user = isImpersonation(state) ? null : await describe(call.req);
  if (!user) {
    await signOut(call);
    redirect(call, returnUrl);
    return;
  }

  const resume = state.mark?.resume;
  await send(call, call.server.handOff(state.userId, user, { purpose, signedInAt: state.signedInAt, resume }), returnUrl, state.signInId);
}

export async function send(call: Call, handOff: HandOff, returnUrl: string, signInId?: string): Promise<void> {
  const nonce = await startTrip(call, { signInId, userId: handOff.sub, purpose: handOff.purpose, returnUrl });
  leave(call, await call.server.urlFor(handOff, nonce));
}

/** `returnTo` is where Passport's `successReturnToOrRedirect` looks. */
export async function sendToLogin(call: Call, returnTo: string): Promise<void> {
  dataIn(call.req.session).returnTo = returnTo;
  await inStore(call.req, 'save');
  redirect(call, call.settings.loginPath);
}

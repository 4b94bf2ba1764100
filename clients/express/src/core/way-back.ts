// Takes the verdict that a browser brings back.
import { hasOldPassword, signOutOffer } from './departures.js';
import type { AppSession, Exchange } from './exchange.js';
import { BadToken, randomId } from './jwt.js';
import { isLetIn } from './judge.js';
import { warn } from './log.js';
import { arrivalPage, messagePage } from './pages.js';
import { accountKey, canonicalId } from './roster-names.js';
import { lastingIdOf, type Mark } from './sign-in.js';
import { endTokenTrip } from './token-login.js';
import { findTrip, keepWaitingTrip, spendTrip, type Trip } from './trip-cookies.js';
import { readVerdict, type SignedVerdict } from './verdict.js';

export async function takeVerdict(exchange: Exchange, session: AppSession | undefined): Promise<Response> {
  try {
    const verdict = readVerdict(exchange.client, exchange.url.searchParams.get('verdict') ?? '');
    const trip = tripOf(exchange, verdict);
    const own = trip.signInId === undefined ? undefined : sessionThatSetOut(session, trip);
    spendTrip(exchange, verdict.nonce);
    if (verdict.outcome === 'sign_in_again') {
      keepWaitingTrip(exchange, { purpose: trip.purpose, returnUrl: trip.returnUrl, userId: trip.userId });
    }

    await catchUpWith(exchange, verdict);
    return arrivalPage(exchange, own ? await endTrip(exchange, own, trip, verdict) : endTokenTrip(exchange, trip, verdict));
  } catch (fault) {
    if (!(fault instanceof BadToken)) {
      throw fault;
    }

    warn(`Refused a verdict. ${fault.message}`);
    return messagePage(exchange, { name: 'refused', tryAgainUrl: exchange.home, signOut: signOutOffer(exchange, session) });
  }
}

/** So that the app's next page, and this user's next sign-in, already know of a new factor. */
async function catchUpWith({ client }: Exchange, verdict: SignedVerdict): Promise<void> {
  const { stamp } = client.roster.copy.account(accountKey(client.settings.clientId, verdict.userId));
  if (verdict.outcome === 'yes' && verdict.yes.stamp > stamp) {
    await client.roster.catchUp();
  }
}

function tripOf(exchange: Exchange, verdict: SignedVerdict): Trip {
  const trip = findTrip(exchange, verdict.nonce);
  if (!trip) {
    throw new BadToken('nonce', "Its nonce is spent, too old, or not this browser's.");
  }

  if (canonicalId(trip.userId) !== canonicalId(verdict.userId)) {
    throw new BadToken('sub', 'It is for another user than the one who set out.');
  }

  if (trip.purpose === 'step_up' && verdict.outcome === 'yes' && verdict.yes.factorGivenAt === undefined) {
    throw new BadToken('auth_time', 'It answers a step-up, but no factor was given.');
  }

  return trip;
}

function sessionThatSetOut(session: AppSession | undefined, trip: Trip): AppSession {
  if (!session || lastingIdOf(session.signIn) !== trip.signInId || session.signIn.userId !== trip.userId) {
    throw new BadToken('nonce', "The sign-in that set out is no longer this browser's.");
  }

  return session;
}

/** Returns where the browser goes next. */
async function endTrip(exchange: Exchange, session: AppSession, trip: Trip, verdict: SignedVerdict): Promise<string> {
  if (verdict.outcome === 'yes') {
    await takeYes(exchange, session, { ...verdict.yes, memberships: trip.memberships, requiredFrom: trip.requiredFrom }, verdict.issuedAt);
    return trip.returnUrl;
  }

  if (verdict.outcome === 'cancelled' && isLetIn(session.standing)) {
    // The page that wanted a step-up would only ask again.
    return trip.purpose === 'step_up' ? exchange.home : trip.returnUrl;
  }

  await session.signOut();
  return verdict.outcome === 'sign_in_again' ? exchange.app.loginPath ?? exchange.home : exchange.home;
}

async function takeYes(exchange: Exchange, session: AppSession, mark: Mark, issuedAt: number): Promise<void> {
  const { signIn } = session;
  const details = await session.describe();
  if (!details || hasOldPassword(exchange, signIn, details)) {
    await session.signOut();
    return;
  }

  // An older stamp is another tab's, whose verdict was overtaken.
  const stampBefore = signIn.mark?.stamp ?? 0;
  if (mark.stamp > stampBefore) {
    await session.renew({ ...signIn, mark, sid: randomId(), firstSid: lastingIdOf(signIn), signedInAt: issuedAt });
  } else if (mark.stamp === stampBefore) {
    await session.keep({ ...signIn, mark });
  }
}

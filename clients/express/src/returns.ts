// Takes the verdict that a browser brings back.
import { failedVerdict, redirect } from './answers.js';
import type { Call } from './client.js';
import { warn } from './options.js';
import { parameter } from './requests.js';
import { BadVerdict, type SignedVerdict } from './server.js';
import { markSession, type Session } from './sessions.js';
import { keepVerdict } from './tokens.js';
import { spendTrip, type Trip } from './trips.js';

export async function takeVerdict(call: Call, session: Session | undefined): Promise<void> {
  try {
    const signed = await call.server.read(parameter(call.req, 'verdict') ?? '');
    const trip = await tripOf(call, signed);
    await (trip.signInId === undefined ? keepVerdict(call, { ...signed.verdict, purpose: trip.purpose }) : mark(call, session, trip, signed));
    redirect(call, trip.returnUrl);
  } catch (fault) {
    if (!(fault instanceof BadVerdict)) {
      throw fault;
    }

    warn(`Refused a verdict. ${fault.message}`);
    failedVerdict(call);
  }
}

async function tripOf(call: Call, { nonce, verdict }: SignedVerdict): Promise<Trip> {
  const trip = await spendTrip(call, nonce);
  if (!trip) {
    throw new BadVerdict("Its nonce is spent, too old, or not this browser's.");
  }

  if (trip.userId !== verdict.userId) {
    throw new BadVerdict('It is for another user than the one who set out.');
  }

  if (trip.purpose === 'step_up' && verdict.factorGivenAt === undefined) {
    throw new BadVerdict('It answers a step-up, but no factor was given.');
  }

  return trip;
}

async function mark(call: Call, session: Session | undefined, trip: Trip, { verdict, resume }: SignedVerdict): Promise<void> {
  if (!session || session.state.signInId !== trip.signInId) {
    throw new BadVerdict("The session that set out is no longer this browser's.");
  }

  if (session.state.userId !== verdict.userId) {
    throw new BadVerdict('It is for another user than the one who is signed in now.');
  }

  await markSession(call, session.state, { checkedAt: Date.now(), factorGivenAt: verdict.factorGivenAt, resume });
}

// Makes a hand-off, and sends the browser off with it.
import type { Client } from './client.js';
import type { Exchange } from './exchange.js';
import { signToken, type Claims } from './jwt.js';
import { departurePage, redirect } from './pages.js';
import type { SignIn } from './sign-in.js';
import { presentStandIn } from './stand-in.js';
import { keepTrip, newNonce, type Trip } from './trip-cookies.js';
import { claimsOf, passwordVersionIn, type UserClaims, type UserDetails } from './user-details.js';
import { ANY_ROLE, factsOf, membershipOfOrganisation, membershipOfRole, type Membership } from './user-facts.js';

export type Purpose = 'sign_in' | 'step_up' | 'security';

/** Its claims, but for those that are made as it leaves. */
export interface HandOff extends UserClaims {
  sub: string;
  purpose: Purpose;
}

const LONGEST_HAND_OFF = 2000;

// A trip's cookie has a digest of each.
const MOST_MEMBERSHIPS = 80;

export function handOffFor(exchange: Exchange, signIn: SignIn, details: UserDetails, purpose: Purpose): HandOff {
  const { client } = exchange;
  const { mark } = signIn;
  const whole: HandOff = {
    ...claimsOf(details),
    sub: signIn.userId,
    purpose,
    sid: signIn.sid,
    signed_in_at: signIn.signedInAt,
    auth_time: signIn.authTime,
    password_version: passwordVersionIn(client.settings, signIn.password),
    mark: mark && { stamp: mark.stamp, proof: mark.proof, auth_time: mark.factorGivenAt },
  };
  const memberships = (whole.roles?.length ?? 0) + (whole.orgs?.length ?? 0);
  const fits = memberships <= MOST_MEMBERSHIPS && signed(exchange, whole, newNonce()).length <= LONGEST_HAND_OFF;
  return fits ? whole : shortened(client, whole);
}

export function sendOff(exchange: Exchange, handOff: HandOff, trip: Pick<Trip, 'returnUrl' | 'signInId' | 'begunFor'>): Response {
  const { settings } = exchange.client;
  const nonce = newNonce();
  const { memberships, mayHaveAnyRole, requiredFrom } = factsOf(settings.clientId, handOff.sub, handOff);
  const judged = { memberships: [...memberships.map(({ digest }) => digest), ...mayHaveAnyRole ? [ANY_ROLE] : []], requiredFrom };
  keepTrip(exchange, nonce, { ...trip, ...judged, userId: handOff.sub, purpose: handOff.purpose });

  const standIn = presentStandIn();
  if (standIn) {
    return redirect(exchange.urlOf('back', { verdict: standIn.verdictFor(settings, { ...handOff, nonce }) }));
  }

  return departurePage(`${settings.url}/second-step?handoff=${signed(exchange, handOff, nonce)}`, trip.returnUrl);
}

function signed({ client: { settings, roster }, url }: Exchange, handOff: Claims, nonce: string): string {
  const { clock, copy: { askedAt } } = roster;
  const rosterAt = askedAt === undefined ? undefined : clock.fromLocal(askedAt);
  return signToken(settings, 'handoff+jwt', clock.now(), { ...handOff, nonce, origin: url.origin, roster_at: rosterAt });
}

function shortened({ roster }: Client, handOff: HandOff): HandOff {
  const hasRule = ({ ruleNames }: Membership): boolean => ruleNames.some((name) => roster.copy.rules.has(name));
  return {
    ...handOff,
    roles: handOff.roles?.filter((role) => hasRule(membershipOfRole(role))),
    orgs: handOff.orgs?.filter((organisation) => hasRule(membershipOfOrganisation(organisation))),
    shortened: true,
  };
}

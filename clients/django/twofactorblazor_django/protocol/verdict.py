"""The token that a trip comes back with."""
from __future__ import annotations

from typing import NamedTuple, Optional, Sequence

from . import names
from .claims import BadToken, Claims, number, optional_number, text
from .client import Client, is_in_time
from .handoff import Purpose
from .sign_in import Mark

OUTCOMES = ("yes", "cancelled", "sign_in_again", "ended")


class Trip(NamedTuple):
    """What a browser keeps while it is away."""

    #: None if the app issues tokens, and has no session.
    sign_in_id: Optional[str]
    user_id: str
    purpose: Purpose
    return_url: str
    roles: Optional[Sequence[str]] = None
    organisation_ids: Sequence[str] = ()
    required_from: Optional[float] = None
    #: With no session: whether the app had just checked a first factor, so that a yes may earn a token.
    follows_first_factor: bool = False
    #: With no session: as it was when that first factor was checked.
    password_version: Optional[str] = None


class SignedVerdict(NamedTuple):
    nonce: str
    sub: str
    outcome: str
    issued_at: float
    claims: Claims

    def check_against(self, trip: Trip) -> None:
        if names.plain_sub(self.sub) != names.plain_sub(trip.user_id):
            raise BadToken("sub", "It is for another user than the one who set out.")

    def mark_for(self, trip: Trip) -> Mark:
        """Of a yes."""
        factor_given_at = optional_number(self.claims, "auth_time")
        if trip.purpose == "step_up" and factor_given_at is None:
            raise BadToken("auth_time", "It answers a step-up, but no factor was given.")

        return Mark(
            nonce=self.nonce,
            stamp=number(self.claims, "stamp"),
            rules_at=number(self.claims, "rules_at"),
            until=optional_number(self.claims, "until"),
            proof=text(self.claims, "proof"),
            factor_given_at=factor_given_at,
            rule_names=sorted(names.rule_names(trip.roles, trip.organisation_ids)),
            required_from=trip.required_from,
        )


def read_verdict(client: Client, token: str, now: float) -> SignedVerdict:
    claims = client.read("verdict+jwt", token)
    if not is_in_time(claims, now):
        raise BadToken("exp", "It is too old, or from the future.")

    outcome = text(claims, "outcome")
    if outcome not in OUTCOMES:
        raise BadToken("outcome", "Its outcome is unknown.")

    return SignedVerdict(text(claims, "nonce"), text(claims, "sub"), outcome, number(claims, "iat"), claims)

"""The token that a trip sets out with."""
from __future__ import annotations

from dataclasses import dataclass, replace
from typing import Literal, Optional

from .client import Client
from .profile import Profile
from .roster import Roster
from .sign_in import SignIn

Purpose = Literal["sign_in", "step_up", "security"]

LONGEST_HANDOFF = 2000


@dataclass(frozen=True)
class HandOff:
    nonce: str
    origin: str
    purpose: Purpose
    sign_in: SignIn
    profile: Profile
    password_version: Optional[str]

    def fitted(self, client: Client, roster: Roster) -> HandOff:
        if len(self._token(client, roster)) <= LONGEST_HANDOFF:
            return self

        return replace(self, profile=self.profile.shortened(roster))

    def url(self, client: Client, roster: Roster) -> str:
        return f"{client.server_url}/second-step?handoff={self._token(client, roster)}"

    def _token(self, client: Client, roster: Roster) -> str:
        claims = {
            **self.profile.claims(),
            "nonce": self.nonce,
            "origin": self.origin,
            "purpose": self.purpose,
            "sid": self.sign_in.sid,
            "signed_in_at": self.sign_in.at,
            "auth_time": self.sign_in.auth_time,
            "roster_at": roster.as_of,
            "password_version": self.password_version,
        }
        mark = self.sign_in.mark
        if mark is not None:
            given = {} if mark.factor_given_at is None else {"auth_time": mark.factor_given_at}
            claims["mark"] = {"stamp": mark.stamp, "proof": mark.proof, **given}

        return client.sign("handoff+jwt", claims, roster.now())

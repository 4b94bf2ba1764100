"""What a session notes about its sign-in. All times are by the server's clock."""
from __future__ import annotations

import secrets
from typing import Any, NamedTuple, Optional, Sequence


class Mark(NamedTuple):
    """A yes, and what its hand-off had said."""

    nonce: str
    stamp: float
    rules_at: float
    until: Optional[float]
    proof: str
    factor_given_at: Optional[float]
    rule_names: Sequence[str]
    required_from: Optional[float]


class SignIn(NamedTuple):
    #: In an impersonation, the staff member.
    user_id: str
    #: Its first sid. Trips are tied to this, so that they outlast a renewal.
    id: str
    sid: str
    #: 0 in a session from before the adapter.
    at: float = 0
    auth_time: Optional[float] = None
    password_version: Optional[str] = None
    #: If a copy that stood held it at its sign-in, how new that copy was. None again once it has passed.
    held_as_of: Optional[float] = None
    was_prompted: bool = False
    mark: Optional[Mark] = None
    acting_as: Optional[str] = None
    acting_until: float = 0

    def with_mark(self, mark: Mark, issued_at: float) -> SignIn:
        stamp = self.mark.stamp if self.mark else 0
        if mark.stamp < stamp:
            # Another tab has come back with a newer one.
            return self

        marked = self._replace(mark=mark, held_as_of=None)
        return marked._replace(sid=new_sid(), at=issued_at) if mark.stamp > stamp else marked


def new_sid() -> str:
    return secrets.token_hex(16)


def new_sign_in(user_id: str, now: float) -> SignIn:
    sid = new_sid()
    return SignIn(user_id, sid, sid, now)


def to_json(sign_in: SignIn) -> dict[str, Any]:
    kept = {name: value for name, value in sign_in._asdict().items() if value}
    return {**kept, "mark": list(sign_in.mark)} if sign_in.mark else kept


def from_json(kept: dict[str, Any]) -> SignIn:
    fields: dict[str, Any] = {**kept, "mark": Mark(*kept["mark"])} if "mark" in kept else kept
    return SignIn(**fields)

"""What the project can ask about a user or the present session, with no request to the server."""
from __future__ import annotations

from dataclasses import dataclass
from datetime import datetime, timezone
from typing import Any, Optional

from django.http import HttpRequest

from . import sessions, users
from .adapter import adapters
from .call import call_of
from .protocol.judge import deadline_of
from .protocol.roster import AUTHENTICATOR, BLOCKED, DISABLED, PASSKEY

__all__ = ["TwoFactorProof", "TwoFactorStatus", "two_factor_proof", "two_factor_status"]

FACTORS = {AUTHENTICATOR: "authenticator", PASSKEY: "passkey"}


@dataclass(frozen=True)
class TwoFactorStatus:
    #: False if no copy of the roster stands. Then ``enabled`` is true, and the rest is as last heard.
    known: bool
    #: They have a factor, or are blocked.
    enabled: bool
    factors: tuple[str, ...]
    blocked: bool
    disabled: bool
    backup_codes_left: int
    #: The earliest of their deadlines.
    required_from: Optional[datetime]
    #: By this project's clock. A token from an earlier sign-in must not be renewed.
    void_before: Optional[datetime]


@dataclass(frozen=True)
class TwoFactorProof:
    #: ``none``, ``authenticator``, ``backup_code``, ``passkey`` or ``trusted_browser``.
    proof: str
    #: By this project's clock, as from ``time.time()``. None if no factor was given.
    factor_given_at: Optional[float]


def two_factor_status(user: Any) -> TwoFactorStatus:
    if getattr(user, "pk", None) is None:
        raise ValueError(f"two_factor_status() takes a saved user, not {user!r}.")

    adapter = adapters.get()
    roster = adapter.keeper.current()
    entry, is_known = adapter.entry(users.id_of(user), roster), adapter.keeper.stands(roster)
    must_ask = users.may_have_demands(adapter.conf, roster)
    deadline = deadline_of(users.profile_of(adapter.conf, user).demands() if must_ask else users.NO_DEMANDS, roster)
    void = max(roster.void, entry.void)
    return TwoFactorStatus(
        known=is_known,
        enabled=entry.needs_factor or not is_known,
        factors=tuple(name for bit, name in FACTORS.items() if entry.status & bit),
        blocked=bool(entry.status & BLOCKED),
        disabled=bool(entry.status & DISABLED),
        backup_codes_left=entry.backup_codes_left,
        required_from=None if deadline is None else datetime.fromtimestamp(deadline, timezone.utc),
        void_before=datetime.fromtimestamp(void - roster.correction, timezone.utc) if void else None,
    )


def two_factor_proof(request: HttpRequest) -> Optional[TwoFactorProof]:
    """How and when the present session was proved. None for a stranger, and ``none`` in an impersonation."""
    sign_in = sessions.sign_in_in_view(request)
    if sign_in is None:
        return None

    adapter = call_of(request).adapter
    mark = adapter.mark_that_counts(sign_in)
    if mark is None or sign_in.acting_as is not None:
        return TwoFactorProof("none", None)

    given_at, correction = mark.factor_given_at, adapter.keeper.roster.correction
    return TwoFactorProof(mark.proof, None if given_at is None else given_at - correction)

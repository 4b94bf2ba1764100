"""The second step of an API that has no session to hold. Before and after the trip, a cookie stands in for one."""
from __future__ import annotations

import time
from dataclasses import asdict, dataclass
from datetime import datetime
from typing import Any, Optional, Union

from django.http import HttpRequest, HttpResponse

from . import cookies, departures, links, pages, password_versions, pending_visits, users
from .call import Call, call_of
from .pending_visits import PendingVisit
from .protocol.handoff import Purpose
from .protocol.judge import Standing
from .protocol.sign_in import SignIn, from_json, new_sign_in, to_json
from .protocol.verdict import SignedVerdict, Trip

__all__ = ["Verdict", "begin_second_step", "finish_second_step"]

BEGUN = "twofactor.begun"
PASSED = "twofactor.passed"
LIFETIME = 2 * 60
TOLD_TO_THE_PAGE = {"cancelled": "cancel", "sign_in_again": "sign-in-again", "ended": "sign-in-again"}


@dataclass(frozen=True)
class Verdict:
    """The server's yes."""

    #: The primary key of the user that it is for, as text.
    user_id: str
    #: ``none``, ``authenticator``, ``backup_code``, ``passkey`` or ``trusted_browser``.
    proof: str
    #: By this project's clock, as from ``time.time()``. None if no factor was given.
    factor_given_at: Optional[float]
    #: What it was begun for.
    purpose: Purpose


def begin_second_step(
    request: HttpRequest,
    user: Any,
    return_url: str,
    purpose: Purpose = "sign_in",
    signed_in_at: Union[datetime, float, None] = None,
) -> Optional[str]:
    """
    Once the password is found right. It returns a path for the page's script to open, and the browser comes back to
    ``return_url``. None means that this user needs no second step, and can have their token at once.

    For ``security`` and ``step_up`` there is always a path, and ``signed_in_at`` is when the token's user signed in.
    """
    _check_purpose(purpose)
    call = call_of(request)
    call.account_for(user)

    # A yes that nobody fetched must not answer for the next person.
    cookies.take(call, PASSED, LIFETIME)

    trip = Trip(None, users.id_of(user), purpose, links.local_or_home(return_url))
    if purpose == "sign_in":
        return _begin_sign_in(call, user, trip)

    since = signed_in_at.timestamp() if isinstance(signed_in_at, datetime) else signed_in_at
    at = (time.time() if since is None else since) + call.adapter.keeper.current().correction
    return _begin(call, new_sign_in(trip.user_id, round(at, 3)), trip)


def finish_second_step(request: HttpRequest, purpose: Purpose = "sign_in") -> Optional[Verdict]:
    """Whom to give a token, once the browser is back. It answers once, and only for a trip with that purpose."""
    _check_purpose(purpose)
    call = call_of(request)
    passed = cookies.read(call, PASSED, LIFETIME)
    if passed is None or passed["purpose"] != purpose:
        return None

    taken = cookies.take(call, PASSED, LIFETIME)
    return None if taken is None else Verdict(**taken)


def send_begun(call: Call, anyway: bool) -> HttpResponse:
    if call.adapter.keeper.is_unreachable and not anyway:
        return pages.unreachable(call.request, "begin", links.home(), None)

    begun = cookies.take(call, BEGUN, LIFETIME)
    if begun is None:
        return pages.not_finished(call.request)

    sign_in, trip = from_json(begun[0]), Trip(*begun[1])
    user = users.find_user(trip.user_id)
    return pages.not_finished(call.request) if user is None else departures.send(call, user, sign_in, trip)


def take_verdict(call: Call, signed: SignedVerdict, trip: Trip) -> str:
    """Returns where the browser goes next. With no session, only the page's own script can act on a no."""
    if signed.outcome == "sign_in_again":
        pending_visits.remember(call, PendingVisit(trip.user_id, trip.purpose, trip.return_url))

    if signed.outcome != "yes":
        return links.with_parameter(trip.return_url, "twofactor", TOLD_TO_THE_PAGE[signed.outcome])

    if trip.follows_first_factor and not _first_factor_still_counts(call, trip):
        return links.with_parameter(trip.return_url, "twofactor", TOLD_TO_THE_PAGE["ended"])

    mark, correction = signed.mark_for(trip), call.adapter.keeper.roster.correction
    given_at = None if mark.factor_given_at is None else mark.factor_given_at - correction
    verdict = Verdict(trip.user_id, mark.proof, given_at, "sign_in" if trip.follows_first_factor else trip.purpose)
    cookies.write(call, PASSED, asdict(verdict), LIFETIME)
    return trip.return_url


def _first_factor_still_counts(call: Call, trip: Trip) -> bool:
    user = users.find_user(trip.user_id)
    if user is None or not getattr(user, "is_active", True):
        return False

    return not password_versions.has_changed(call.adapter, user, trip.password_version)


def _begin_sign_in(call: Call, user: Any, trip: Trip) -> Optional[str]:
    adapter, roster = call.adapter, call.adapter.keeper.current()
    sign_in = new_sign_in(trip.user_id, roster.now())
    sign_in = sign_in._replace(auth_time=sign_in.at, password_version=password_versions.to_note(adapter, user))
    trip = trip._replace(follows_first_factor=True, password_version=sign_in.password_version)

    visit = pending_visits.find(call, sign_in)
    if visit is not None:
        pending_visits.forget(call)
        return _begin(call, sign_in, trip._replace(purpose=visit.purpose))

    standing = adapter.judge(sign_in, roster, user)
    is_prompted = standing is Standing.PROMPT_DUE and adapter.keeper.is_answering
    return None if standing.is_let_in and not is_prompted else _begin(call, sign_in, trip)


def _begin(call: Call, sign_in: SignIn, trip: Trip) -> str:
    cookies.write(call, BEGUN, [to_json(sign_in), trip], LIFETIME)
    call.script_location = links.url_of("begin")
    return call.script_location


def _check_purpose(purpose: str) -> None:
    if purpose not in departures.ROUTES:
        raise ValueError(f"The purpose must be sign_in, step_up or security, not {purpose!r}.")

"""The adapter's own paths."""
from __future__ import annotations

from typing import Callable, Optional

from django.contrib import auth
from django.http import HttpResponse

from . import answers, browser, departures, links, returns, tokens, trips
from .call import Call
from .server import Purpose
from .sessions import Session
from .trips import Trip


def answer(call: Call, session: Optional[Session]) -> HttpResponse:
    request = call.request
    route = request.path_info[len(links.ROOT):]
    if route not in ROUTES:
        return answers.refuse(404)

    # An image or a frame on another site could otherwise sign people out.
    if request.method != "GET" or ("HTTP_SEC_FETCH_MODE" in request.META and not browser.is_navigation(request)):
        answers.point_script_to(call, route if route in ("security", "step-up", "begin") else "continue")
        return answers.refuse(403)

    # A SameSite=Strict cookie is left out on the way back, and another tab's verdict may just have replaced the cookie.
    may_have_better_cookie = session is None and route != "begin"
    if may_have_better_cookie and answers.times_asked_again(request) < (2 if call.has_stale_cookie else 1):
        return answers.ask_again(request)

    return ROUTES[route](call, session)


def _wanted_return(call: Call) -> Optional[str]:
    url = call.request.GET.get("returnUrl")
    return None if url is None else links.local_or_home(url)


def _tell_script(trip: Trip, route: str) -> HttpResponse:
    """An API with no session has only its own script to act on this."""
    return answers.redirect(links.with_parameter(trip.return_url, "twofactor", route))


def _go_on(call: Call, session: Optional[Session]) -> HttpResponse:
    return_url = _wanted_return(call) or links.home()
    if session is not None and session.standing == "held":
        return departures.for_verdict(call, session.state, return_url)

    return answers.redirect(return_url)


def _visit(call: Call, session: Optional[Session], purpose: Purpose) -> HttpResponse:
    if session is None:
        return departures.to_login(links.here(call.request))

    if session.state.is_impersonation:
        return answers.refuse(403)

    return departures.send_session(call, session.state, purpose, _wanted_return(call) or links.came_from(call.request))


def _cancel(call: Call, session: Optional[Session]) -> HttpResponse:
    """A session that needed the verdict ends. One that only visited goes on."""
    trip = trips.spend_newest(call)
    if trip is not None and trip.sign_in_id is None:
        return _tell_script(trip, "cancel")

    standing = session and session.standing
    was_visit = trip is not None and trip.purpose in ("security", "step_up")
    if standing == "held" or (standing == "recheck due" and not was_visit):
        auth.logout(call.request)
        return answers.redirect(links.home())

    # The page that wanted a step-up would only ask again.
    return answers.redirect(trip.return_url if trip is not None and trip.purpose == "security" else links.home())


def _sign_in_again(call: Call, _: Optional[Session]) -> HttpResponse:
    trip = trips.spend_newest(call)
    if trip is not None and trip.sign_in_id is None:
        return _tell_script(trip, "sign-in-again")

    auth.logout(call.request)
    return departures.to_login(trip.return_url if trip is not None else links.home())


ROUTES: dict[str, Callable[[Call, Optional[Session]], HttpResponse]] = {
    "back": returns.take_verdict,
    "begin": lambda call, _: tokens.send_begun(call),
    "cancel": _cancel,
    "continue": _go_on,
    "security": lambda call, session: _visit(call, session, "security"),
    "sign-in-again": _sign_in_again,
    "step-up": lambda call, session: _visit(call, session, "step_up"),
}

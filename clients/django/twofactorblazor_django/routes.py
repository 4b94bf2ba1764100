"""The adapter's own paths."""
from __future__ import annotations

from typing import Callable, Optional

from django.http import HttpResponse
from django.utils.crypto import constant_time_compare

from . import departures, directory, holding, links, pages, pending_visits, sessions, tokens, verdicts
from .call import Call
from .pending_visits import PendingVisit
from .protocol import page_loads
from .protocol.handoff import Purpose
from .protocol.judge import Standing


def answer(call: Call) -> HttpResponse:
    request = call.request
    route = request.path_info[len(links.ROOT):]
    if route == "users":
        return directory.answer(call)

    if route not in PAGES:
        return pages.refuse(404)

    if (request.method, route) == ("POST", "leave"):
        return _sign_held_session_out(call)

    router = page_loads.router_of(request.headers)
    if request.method == "GET" and router is not None:
        return pages.load_in_full(request, router)

    # An image, a frame or a script on another site must neither start a trip nor spend one.
    if request.method != "GET" or not page_loads.is_navigation(request.headers):
        call.script_location = links.url_of(route if route in ("security", "step-up", "begin") else "continue")
        return pages.refuse(403)

    # A SameSite=Strict cookie is left out on the way back, and another tab's verdict may just have replaced the cookie.
    may_have_better_cookie = route != "begin" and sessions.sign_in_of(request.session) is None
    if may_have_better_cookie and pages.times_asked_again(request) < (2 if call.has_stale_cookie else 1):
        return pages.ask_again(request)

    return PAGES[route](call)


def _go_on(call: Call) -> HttpResponse:
    judged, return_url = holding.settle_request(call), _wanted_return(call) or links.home()
    if judged is None or judged.standing is Standing.PASSES:
        return pages.redirect(return_url)

    if not judged.is_held and not call.adapter.keeper.is_answering:
        return pages.redirect(return_url)

    visit = pending_visits.find(call, judged.sign_in)
    if visit is None:
        return departures.send_session(call, judged, "sign_in", return_url, _is_anyway(call))

    pending_visits.forget(call)
    return departures.send_session(call, judged, visit.purpose, visit.return_url, _is_anyway(call))


def _visit(call: Call, purpose: Purpose) -> HttpResponse:
    judged, return_url = holding.settle_request(call), _wanted_return(call) or links.came_from(call.request)
    if judged is None:
        pending_visits.remember(call, PendingVisit(None, purpose, return_url))
        return pages.redirect(links.login_then(return_url))

    if pending_visits.COOKIE in call.request.COOKIES:
        pending_visits.forget(call)

    return departures.send_session(call, judged, purpose, return_url, _is_anyway(call))


def _offer_way_out(call: Call) -> HttpResponse:
    judged = holding.settle_request(call)
    if judged is None or not judged.is_held:
        return pages.redirect(links.home())

    return pages.held(call.request, departures.leave_token(call, judged.sign_in))


def _sign_held_session_out(call: Call) -> HttpResponse:
    judged = holding.settle_request(call)
    if judged is None or not judged.is_held:
        return pages.redirect(links.home())

    if not constant_time_compare(call.request.POST.get("token", ""), departures.leave_token(call, judged.sign_in)):
        return pages.not_finished(call.request, status=403)

    holding.sign_out(call.request)
    return pages.redirect(links.home())


def _wanted_return(call: Call) -> Optional[str]:
    url = call.request.GET.get("returnUrl")
    return None if url is None else links.local_or_home(url)


def _is_anyway(call: Call) -> bool:
    return "anyway" in call.request.GET


PAGES: dict[str, Callable[[Call], HttpResponse]] = {
    "back": verdicts.take_verdict,
    "begin": lambda call: tokens.send_begun(call, _is_anyway(call)),
    "continue": _go_on,
    "leave": _offer_way_out,
    "security": lambda call: _visit(call, "security"),
    "step-up": lambda call: _visit(call, "step_up"),
}

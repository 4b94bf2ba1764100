"""Decides whether a request goes on to the project, and as whose."""
from __future__ import annotations

from typing import Optional

from django.apps import apps
from django.conf import settings
from django.http import HttpResponse
from django.utils.module_loading import import_string

from . import departures, holding, links, pages, pending_visits, routes, sessions, sign_ins
from .call import Call, Login
from .holding import Judged
from .protocol import page_loads
from .protocol.judge import Standing


def has_work(call: Call) -> bool:
    request = call.request
    return sessions.exists(request.session) or request.path_info.startswith(links.ROOT) or _may_have_token(call)


def answer(call: Call) -> Optional[HttpResponse]:
    """None if the request goes on."""
    request = call.request
    if _may_have_token(call):
        import_string("twofactorblazor_django.allauth_support.settle_session_of_token")(call)

    if request.path_info.startswith(links.ROOT):
        _pass_over_stale_cookie(call)
        return routes.answer(call)

    if pending_visits.COOKIE not in request.COOKIES and holding.passes_as_before(call.adapter, request.session):
        return None

    judged = holding.settle_request(call)
    if judged is not None:
        return _answer_signed_in(call, judged)

    _pass_over_stale_cookie(call)
    return None


def answer_after_login(call: Call, login: Login) -> Optional[HttpResponse]:
    """A middleware after ours has signed someone in, and would do so again at each request while they are held."""
    standing = sign_ins.judge_login(call, login)
    sign_in = sessions.sign_in_of(call.request.session)
    if standing.is_let_in:
        return None if sign_in is None else _answer_signed_in(call, Judged(sign_in, standing))

    # Later middleware has seen the user, and may have left their data on the request. So no view runs.
    holding.make_anonymous(call.request)
    own_answer = None if sign_in is None else _answer_signed_in(call, Judged(sign_in, standing))
    return pages.refuse(403) if own_answer is None else own_answer


def _answer_signed_in(call: Call, judged: Judged) -> Optional[HttpResponse]:
    request = call.request
    has_pending_visit = pending_visits.COOKIE in request.COOKIES
    if judged.standing is Standing.PASSES and not has_pending_visit:
        return None

    if judged.is_held:
        call.script_location = links.url_of("continue")

    if request.method != "GET":
        return None

    router = page_loads.router_of(request.headers)
    if router is None and judged.is_held and page_loads.is_prefetch(request.headers):
        # The browser would show a stranger's page in place of the load that is to come.
        return pages.refuse(403)

    if router is None and not page_loads.is_navigation(request.headers):
        return None

    is_prompted = judged.standing is Standing.PROMPT_DUE and call.adapter.keeper.is_answering
    visit = pending_visits.find(call, judged.sign_in)
    if not (judged.is_held or is_prompted or visit):
        return None

    if router is not None:
        return pages.load_in_full(request, router)

    if visit is not None:
        pending_visits.forget(call)
        return departures.send_session(call, judged, visit.purpose, visit.return_url)

    return departures.send_session(call, judged, "sign_in", links.past_the_login(request))


def _pass_over_stale_cookie(call: Call) -> None:
    """Another tab's verdict may just have replaced it, and the session middleware would drop the new one."""
    request = call.request
    if sessions.load_if_it_exists(request.session):
        return

    stale = request.COOKIES.pop(settings.SESSION_COOKIE_NAME, None)
    call.has_stale_cookie = stale is not None


def _may_have_token(call: Call) -> bool:
    meta = call.request.META
    return ("HTTP_X_SESSION_TOKEN" in meta or "HTTP_AUTHORIZATION" in meta) and apps.is_installed("allauth.headless")

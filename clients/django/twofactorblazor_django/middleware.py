from __future__ import annotations

from typing import Any, Callable, Optional

from django.conf import settings
from django.contrib import auth
from django.contrib.auth.models import AnonymousUser
from django.core.exceptions import ImproperlyConfigured
from django.http import HttpRequest, HttpResponse
from django.urls import is_valid_path

from . import answers, browser, checks, cookies, departures, links, routes, sessions, sign_ins
from .call import Call, begin_call, call_of
from .conf import read_conf
from .server import Server
from .sessions import Session


class TwoFactorMiddleware:
    """Holds every signed-in session until the server says yes. List it right after ``AuthenticationMiddleware``."""

    def __init__(self, get_response: Callable[[HttpRequest], HttpResponse]) -> None:
        self._get_response = get_response
        self._conf = read_conf()
        self._server = Server(self._conf)
        auth.user_logged_in.connect(sign_ins.on_login)
        checks.warn_of_logins_with_no_session()

    def __call__(self, request: HttpRequest) -> HttpResponse:
        if not hasattr(request, "user"):
            raise ImproperlyConfigured("List TwoFactorMiddleware after AuthenticationMiddleware in MIDDLEWARE.")

        call = begin_call(self._conf, self._server, request)
        response = _answer(call)
        if response is None:
            response = self._get_response(request)

        cookies.send(call, response)
        if call.script_location is not None:
            response["TwoFactor-Location"] = call.script_location

        return response

    def process_view(self, request: HttpRequest, *_: Any) -> Optional[HttpResponse]:
        """A middleware after this one may have signed someone in, and would do so again at each request."""
        call = call_of(request)
        return _answer(call) if call.has_signed_in else None


def _answer(call: Call) -> Optional[HttpResponse]:
    """None if the request goes on to the project."""
    request = call.request
    session = sessions.find(call)
    if session is None:
        _pass_over_stale_cookie(call)

    if session is not None and session.standing == "held":
        session = _hold(request, session)

    if request.path_info.startswith(links.ROOT):
        return routes.answer(call, session)

    if session is None or session.standing == "good":
        return None

    if browser.is_page_load(request) and (session.standing == "held" or call.server.is_ready()):
        return departures.for_verdict(call, session.state, _way_back(request))

    # The form may be "Sign out", which a view may pass over for a stranger, and the next page's recheck would undo.
    if session.standing == "held" and session.state.mark is not None and browser.is_navigation(request):
        auth.logout(request)
    elif session.standing == "held":
        answers.point_script_to(call, "continue")

    return None


def _pass_over_stale_cookie(call: Call) -> None:
    """Another tab's verdict may just have replaced it, and the session middleware would drop the new one."""
    request = call.request
    if request.session.session_key is None and settings.SESSION_COOKIE_NAME in request.COOKIES:
        del request.COOKIES[settings.SESSION_COOKIE_NAME]
        call.has_stale_cookie = True


def _hold(request: HttpRequest, session: Session) -> Session:
    state = sessions.hold(request, session.state)

    # Only if another middleware has looked the user up already. Otherwise what it wraps around them stays.
    if request.user.is_authenticated:
        request.user = AnonymousUser()

    request.auser = _nobody
    return Session(state, "held")


async def _nobody() -> AnonymousUser:
    return AnonymousUser()


def _way_back(request: HttpRequest) -> str:
    """A held session lands on the login page as any stranger does, but once it has passed it needs no login."""
    if links.is_login_page(request, is_valid_path(request.path_info)):
        return links.local_or_home(request.GET.get(auth.REDIRECT_FIELD_NAME))

    return links.here(request)

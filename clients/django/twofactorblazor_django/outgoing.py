"""What may go out after a view has signed someone in, or checked their password."""
from __future__ import annotations

import logging

from django.conf import settings
from django.http import HttpResponse, JsonResponse

from . import backends, cookies, links, pages, session_expiry, sessions, sign_in_routes, sign_ins, users
from .call import Call, Login
from .protocol import page_loads
from .protocol.judge import Standing

logger = logging.getLogger(__name__)

REDIRECTING_HEADERS = ("Location", "HX-Redirect", "HX-Location", "HX-Refresh", "X-Inertia-Location")
REFUSAL = "A password alone is not enough for this account. Sign in with a browser."


def has_work(call: Call) -> bool:
    has_news = call.login or call.authenticated or call.first_factor_at or call.request.session.modified
    return bool(has_news or call.cookies or call.script_location)


def finish(call: Call, response: HttpResponse) -> HttpResponse:
    session = call.request.session
    is_projects_write = call.login is not None or (session.modified and not call.has_written_session)
    if call.login is not None:
        response = _after_login(call, call.login, response)
    elif call.first_factor_at is not None:
        sign_ins.note_confirmation(call)

    if any(_has_only_a_password(call, user) for user in call.authenticated):
        response = _after_password_alone(call, response)

    if is_projects_write and sessions.NOTE in session:
        session_expiry.note_projects_write(session)

    cookies.send(call, response)
    if call.script_location is not None:
        response["TwoFactor-Location"] = call.script_location
        pages.make_private(response)

    return response


def _after_login(call: Call, login: Login, response: HttpResponse) -> HttpResponse:
    standing = sign_ins.judge_login(call, login)
    if standing.is_let_in:
        call.script_location = None
        return response

    if login.session is not call.request.session:
        return _refusal()

    call.script_location = links.url_of("continue") if standing is Standing.HELD else None
    if not _is_redirect(response) and page_loads.is_navigation(call.request.headers):
        return _emptied(response, pages.redirect(links.url_of("continue")))

    is_refused = standing is Standing.SIGNED_OUT and not _is_redirect(response)
    return _emptied(response, HttpResponse(status=403 if is_refused else response.status_code))


def _has_only_a_password(call: Call, user: object) -> bool:
    """Someone who has passed may be asked for their password again."""
    session = call.request.session
    sign_in = sessions.sign_in_of(session)
    has_passed = sign_in is not None and not sessions.is_hidden(session) and sign_in.user_id == users.id_of(user)
    return not has_passed and backends.would_be_held(call.adapter, user)


def _after_password_alone(call: Call, response: HttpResponse) -> HttpResponse:
    """A login may go on to another step, or fail for another reason. Anything else may be a token."""
    is_login_form = response.get("Content-Type", "").startswith("text/html") and sign_in_routes.is_sign_in_route(call)
    if _is_redirect(response):
        return _emptied(response, HttpResponse(status=response.status_code))

    if response.status_code >= 400 or is_login_form:
        return response

    match = call.request.resolver_match
    logger.warning(
        "Refused the answer of %s, which checked the password of a user who needs a second step, and then called "
        "neither login() nor begin_second_step().",
        match.view_name if match else "a middleware",
    )
    return _refusal()


def _emptied(response: HttpResponse, empty: HttpResponse) -> HttpResponse:
    """Any other header or cookie may be a token."""
    for name in REDIRECTING_HEADERS:
        if name in response:
            empty.setdefault(name, response[name])

    harmless = (settings.CSRF_COOKIE_NAME, settings.LANGUAGE_COOKIE_NAME, "messages")
    empty.cookies.update({name: each for name, each in response.cookies.items() if name in harmless or not each.value})
    return pages.make_private(empty)


def _refusal() -> HttpResponse:
    return pages.make_private(JsonResponse({"detail": REFUSAL}, status=403))


def _is_redirect(response: HttpResponse) -> bool:
    return response.status_code in (301, 302, 303, 307, 308)

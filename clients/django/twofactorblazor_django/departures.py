"""Sends a browser to the server, or to the project's login."""
from __future__ import annotations

from typing import Optional

from django.contrib import auth
from django.http import HttpResponse

from . import answers, links, sessions, trips
from .call import Call
from .server import HandOff, Purpose
from .sessions import State
from .trips import Trip


def for_verdict(call: Call, state: State, return_url: str) -> HttpResponse:
    """For a session that is held or due: a recheck if it has a mark to ask about."""
    return send_session(call, state, "recheck" if state.mark else "sign_in", return_url)


def send_session(call: Call, state: State, purpose: Purpose, return_url: str) -> HttpResponse:
    # An impersonation that has run out must not go on as a sign-in of the user's own.
    user = None if state.is_impersonation else sessions.user_of(call.request, state)
    if user is None:
        auth.logout(call.request)
        return answers.redirect(return_url)

    resume = state.mark.resume if state.mark else None
    hand_off = call.server.hand_off(user, purpose, state.signed_in_at, resume)
    return send(call, hand_off, return_url, state.sign_in_id)


def send(call: Call, hand_off: HandOff, return_url: str, sign_in_id: Optional[str]) -> HttpResponse:
    nonce = trips.start(call, Trip(sign_in_id, hand_off["sub"], hand_off["purpose"], return_url))
    return answers.leave(call.request, call.server.url_for(hand_off, nonce))


def to_login(return_url: str) -> HttpResponse:
    return answers.redirect(links.with_parameter(links.login_url(), auth.REDIRECT_FIELD_NAME, return_url))

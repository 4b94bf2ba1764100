"""Holds whoever signs in. Every way to do so calls Django's ``login``, which sends the signal."""
from __future__ import annotations

import secrets
import time
from dataclasses import replace
from typing import Any, Optional

from django.http import HttpRequest

from . import answers, links, sessions
from .call import Call, find_call
from .sessions import State


def on_login(request: Optional[HttpRequest], user: Any, **_: Any) -> None:
    # Some token libraries send the signal too, and make no session.
    state = sessions.state_in(request) if request is not None and hasattr(request, "session") else None
    if state is None or state.user_id != user._meta.pk.value_to_string(user):
        return

    call = find_call(request)
    sessions.hold(request, _state_after_login(call, state))
    if call is not None:
        call.has_signed_in = True
        answers.point_script_to(call, "continue")


def _state_after_login(call: Optional[Call], before: State) -> State:
    if call is not None and _is_sign_in_route(call):
        return State(secrets.token_hex(16), before.user_id, signed_in_at=time.time())

    # A middleware like RemoteUserMiddleware signs a held session in anew at each request, also on its way back.
    is_by_middleware = call is None or call.request.resolver_match is None
    if is_by_middleware and before.held_backend is not None:
        return replace(before, mark=None)

    return State(secrets.token_hex(16), before.user_id)


def _is_sign_in_route(call: Call) -> bool:
    request, match = call.request, call.request.resolver_match
    if match is None:
        return False

    if call.conf.sign_in_routes is None:
        return bool(request.method == "POST") and links.is_login_page(request, match)

    return not call.conf.sign_in_routes.isdisjoint([match.view_name, request.path_info])

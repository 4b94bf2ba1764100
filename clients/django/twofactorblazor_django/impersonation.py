from __future__ import annotations

import secrets
from typing import Any

from django.contrib import auth
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest

from . import sessions
from .call import call_of
from .sessions import Mark, State


def impersonate(request: HttpRequest, user: Any) -> None:
    """
    Signs the present user in as ``user``, on the strength of their own verdict, until its recheck is due. That session
    can neither pass a step-up nor open the user's two-factor settings. Who may do this is the project's to check.
    """
    call = call_of(request)
    own = sessions.find(call)
    if own is None or own.standing == "held" or own.state.mark is None:
        raise PermissionDenied("Only a user who has passed the second step can impersonate another.")

    backend = getattr(user, "backend", request.session[auth.BACKEND_SESSION_KEY])
    auth.login(request, user, backend)
    state = State(secrets.token_hex(16), str(request.session[auth.SESSION_KEY]), held_backend=backend)
    sessions.release(request, state, Mark(own.state.mark.checked_at))
    call.script_location = None

from __future__ import annotations

from typing import Any

from django.contrib import auth
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest

from . import sessions, users
from .call import call_of
from .protocol.judge import LONGEST_IMPERSONATION


def impersonate(request: HttpRequest, user: Any) -> None:
    """
    Signs the present user in as ``user``, for an hour, and only while their own session would pass. That session can
    neither pass a step-up nor open the user's two-factor settings. Who may do this is the project's to check.
    """
    call = call_of(request)
    own = sessions.sign_in_in_view(request)
    if own is None or call.login is not None:
        raise PermissionDenied("Only a user who is signed in, and not held, can impersonate another.")

    until = own.acting_until if own.acting_as else call.adapter.now() + LONGEST_IMPERSONATION
    auth.login(request, user, getattr(user, "backend", request.session[auth.BACKEND_SESSION_KEY]))
    sessions.note(request.session, own._replace(acting_as=users.id_of(user), acting_until=until))
    call.login = None

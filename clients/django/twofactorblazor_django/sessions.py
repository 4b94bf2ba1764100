"""
Reads and rewrites what the adapter keeps in the session.

Django finds no user in a session that names no authentication backend. A held session's is kept in our state, so it is
a stranger's to all that reads the session, Channels too.
"""
from __future__ import annotations

import time
from dataclasses import asdict, dataclass, replace
from typing import Any, Literal, Optional

from django.contrib import auth
from django.http import HttpRequest
from django.utils.crypto import salted_hmac

from .call import Call

KEY = "_two_factor"


@dataclass(frozen=True)
class Mark:
    """A verdict, as a session keeps it."""

    checked_at: float
    factor_given_at: Optional[float] = None
    #: None in an impersonation, which is never rechecked.
    resume: Optional[str] = None


@dataclass(frozen=True)
class State:
    #: New at each sign-in.
    sign_in_id: str
    user_id: str
    #: Set only on a sign-in route.
    signed_in_at: Optional[float] = None
    mark: Optional[Mark] = None
    held_backend: Optional[str] = None

    @property
    def is_impersonation(self) -> bool:
        return self.mark is not None and self.mark.resume is None


@dataclass(frozen=True)
class Session:
    """A signed-in session, whether or not it is held."""

    state: State
    standing: Literal["good", "recheck due", "held"]


def find(call: Call) -> Optional[Session]:
    state = state_in(call.request)
    if state is None:
        return None

    if state.mark is None or state.held_backend is not None:
        return Session(state, "held")

    age = time.time() - state.mark.checked_at
    if age >= (call.conf.recheck_after if state.is_impersonation else call.conf.hold_after):
        return Session(state, "held")

    return Session(state, "recheck due" if age >= call.conf.recheck_after else "good")


def state_in(request: HttpRequest) -> Optional[State]:
    # Reading a session that is not there would make each of a stranger's pages vary by cookie.
    session = request.session
    if (session.session_key is None and not session.modified) or auth.SESSION_KEY not in session:
        return None

    user_id = str(session[auth.SESSION_KEY])
    kept = session.get(KEY)
    if kept is not None and kept["user_id"] == user_id:
        mark = Mark(**kept["mark"]) if kept["mark"] else None
        return State(kept["sign_in_id"], user_id, kept["signed_in_at"], mark, kept["held_backend"])

    # Tabs that are held at once must agree on its id, whichever of them is saved last.
    return State(salted_hmac(KEY, session.session_key or "", algorithm="sha256").hexdigest(), user_id)


def hold(request: HttpRequest, state: State) -> State:
    if auth.BACKEND_SESSION_KEY not in request.session:
        return state

    held = replace(state, held_backend=request.session.pop(auth.BACKEND_SESSION_KEY))
    request.session[KEY] = asdict(held)
    return held


def release(request: HttpRequest, state: State, mark: Mark) -> None:
    """Under a new session key, so that no copy of the old cookie gets the mark."""
    request.session.cycle_key()
    if state.held_backend is not None:
        request.session[auth.BACKEND_SESSION_KEY] = state.held_backend

    request.session[KEY] = asdict(replace(state, mark=mark, held_backend=None))


def user_of(request: HttpRequest, state: State) -> Optional[Any]:
    """By Django's own checks, so None for one who is gone or inactive, or whose password has changed."""
    session = request.session
    key, was_modified = session.session_key, session.modified
    if state.held_backend is not None:
        session[auth.BACKEND_SESSION_KEY] = state.held_backend

    try:
        user = auth.get_user(request)
    finally:
        if state.held_backend is not None:
            session.pop(auth.BACKEND_SESSION_KEY, None)

        # Saving it unchanged could overtake another tab's verdict.
        session.modified = was_modified or session.session_key != key

    return user if user.is_authenticated else None

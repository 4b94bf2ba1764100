"""Brings a session into line with how it has been judged."""
from __future__ import annotations

from typing import Any, NamedTuple, Optional

from django.contrib import auth
from django.contrib.auth.models import AnonymousUser
from django.http import HttpRequest

from . import session_expiry, sessions, signals
from .adapter import Adapter
from .call import Call
from .protocol.judge import Standing
from .protocol.sign_in import SignIn


class Judged(NamedTuple):
    sign_in: SignIn
    standing: Standing

    @property
    def is_held(self) -> bool:
        return self.standing is Standing.HELD


def settle(adapter: Adapter, session: Any, request: Optional[HttpRequest]) -> Optional[Judged]:
    """Hides, releases or ends the session, and touches none that goes on as it is. None if nobody was signed in."""
    sign_in = sessions.sign_in_of(session)
    if sign_in is None:
        return None

    standing = adapter.judge(sign_in, adapter.keeper.current())
    if standing is Standing.SIGNED_OUT:
        end(session, request)
    elif standing is Standing.HELD and not sessions.is_hidden(session):
        session_expiry.keep_end(session)
        sessions.hide(session, sign_in)
    elif standing is not Standing.HELD and sessions.is_hidden(session):
        sign_in = sign_in._replace(held_as_of=None)
        session_expiry.keep_end(session)
        sessions.note(session, sign_in)
        release(session, request)

    return Judged(sign_in, standing)


def settle_and_save(adapter: Adapter, session: Any, request: Optional[HttpRequest]) -> Optional[Judged]:
    """For a session that no session middleware will save."""
    judged = settle(adapter, session, request)
    if session.modified and not session.is_empty():
        session.save()
        session.modified = False

    return judged


def settle_request(call: Call) -> Optional[Judged]:
    """None if nobody is signed in, or no longer."""
    session = call.request.session
    was_accessed = session.accessed
    judged = settle(call.adapter, session, call.request)
    call.has_written_session |= session.modified
    if judged is None or judged.standing.is_let_in:
        # So that a page which never looks at the session does not vary by cookie on our account.
        session.accessed = was_accessed or session.modified
        return judged

    make_anonymous(call.request)
    return judged if judged.is_held else None


def rewrite(call: Call, sign_in: SignIn) -> None:
    session_expiry.keep_end(call.request.session)
    sessions.note(call.request.session, sign_in)
    call.has_written_session = True


def release(session: Any, request: Optional[HttpRequest]) -> None:
    sessions.reveal(session)
    user = sessions.user_of(session)
    if user is not None:
        signals.session_released.send(type(user), request=request, session=session, user=user)


def sign_out(request: HttpRequest) -> None:
    end(request.session, request)
    make_anonymous(request)


def end(session: Any, request: Optional[HttpRequest]) -> None:
    """As ``logout()`` does, which cannot find a held session's user."""
    user = sessions.user_of(session)
    if request is not None:
        auth.user_logged_out.send(sender=type(user), request=request, user=user)

    session.flush()


def make_anonymous(request: HttpRequest) -> None:
    request.user = AnonymousUser()
    request.auser = _nobody


async def _nobody() -> AnonymousUser:
    return AnonymousUser()

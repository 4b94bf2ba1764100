"""Notes each sign-in. Every way to one calls Django's ``login()``, which sends the signal."""
from __future__ import annotations

from typing import Any, Optional

from django.contrib import auth
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest

from . import backends, holding, password_versions, sessions, sign_in_routes, users
from .adapter import Adapter, adapters
from .call import Call, Login, call_of, current_socket_session, find_call
from .protocol.judge import Standing
from .protocol.sign_in import SignIn, from_json, new_sign_in

__all__ = ["note_first_factor"]


def note_first_factor(request: HttpRequest) -> None:
    """
    Says that a person has just given their password or other first factor in this request. Call it before or after
    ``login()``, or alone where someone who is signed in has confirmed theirs.
    """
    call = call_of(request)
    call.first_factor_at = call.adapter.keeper.current().now()


def on_login(request: Optional[HttpRequest], user: Any, **_: Any) -> None:
    session = current_socket_session.get() if request is None else getattr(request, "session", None)

    # Some token libraries send the signal too, and write no session.
    if session is None or not session.modified or session.get(auth.SESSION_KEY) != users.id_of(user):
        return

    adapter, call = adapters.get(), find_call(request)
    backends.name_real_backend(session, user)
    sign_in = _repeated_sign_in(call, session, user) or _new_sign_in(adapter, user)
    sessions.carry_over_to_new_login(session)
    sessions.note(session, sign_in)
    if request is None:
        _refuse_in_a_socket(adapter, session, sign_in, user)
    elif call is not None:
        call.login = Login(user, session, is_by_middleware=call.request.resolver_match is None)
        call.authenticated.append(user)


def judge_login(call: Call, login: Login) -> Standing:
    """Once the code that signed the user in is done with the session."""
    call.login = None
    sign_in = sessions.sign_in_of(login.session)
    if sign_in is None:
        # It has been undone, so what is left is a login that made no session.
        return Standing.PASSES

    call.account_for(login.user)
    auth_time, call.first_factor_at = _auth_time(call, login, sign_in), None
    sign_in = sign_in._replace(auth_time=auth_time)
    roster = call.adapter.keeper.current()
    standing = call.adapter.judge(sign_in, roster, login.user)
    is_for_a_browser = login.session is call.request.session
    if standing.is_let_in:
        sessions.note(login.session, sign_in)
    elif standing is Standing.HELD and is_for_a_browser:
        held_as_of = roster.as_of if call.adapter.keeper.stands(roster) else None
        sessions.hide(login.session, sign_in._replace(held_as_of=held_as_of))
    else:
        holding.end(login.session, call.request)

    if standing.is_let_in and not is_for_a_browser:
        login.session.save()

    return standing


def note_confirmation(call: Call) -> None:
    """A first factor that came with no login."""
    session = call.request.session
    sign_in = sessions.sign_in_of(session)
    if sign_in is not None and sign_in.acting_as is None and not sessions.is_hidden(session):
        holding.rewrite(call, sign_in._replace(auth_time=call.first_factor_at))


def _auth_time(call: Call, login: Login, sign_in: SignIn) -> Optional[float]:
    if not login.is_by_middleware and sign_in_routes.is_sign_in_route(call):
        return sign_in.at

    # Only a repeated sign-in has one already.
    auth_time = call.first_factor_at or sign_in.auth_time
    if auth_time is None:
        sign_in_routes.log_other_route(None if login.is_by_middleware else call.request.resolver_match)

    return auth_time


def _new_sign_in(adapter: Adapter, user: Any) -> SignIn:
    # A process's first refresh tells it how far its clock is off.
    roster = adapter.keeper.current()
    sign_in = new_sign_in(users.id_of(user), roster.now())
    return sign_in._replace(password_version=password_versions.to_note(adapter, user))


def _repeated_sign_in(call: Optional[Call], session: Any, user: Any) -> Optional[SignIn]:
    """A middleware like ``RemoteUserMiddleware`` signs a held session in anew at each request, also on its trip."""
    if call is None or call.request.resolver_match is not None or sessions.HIDDEN not in session:
        return None

    before = from_json(session[sessions.NOTE])
    return before if before.user_id == users.id_of(user) else None


def _refuse_in_a_socket(adapter: Adapter, session: Any, sign_in: SignIn, user: Any) -> None:
    if adapter.judge(sign_in, adapter.keeper.current(), user).is_let_in:
        return

    session.flush()
    raise PermissionDenied("This user needs a second step, which a socket cannot make. Sign them in on a page.")

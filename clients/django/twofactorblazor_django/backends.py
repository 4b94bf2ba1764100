"""Watches ``authenticate()``, so that a password alone earns nothing for a user who would be held."""
from __future__ import annotations

import base64
import inspect
import re
from typing import Any, Optional

from asgiref.sync import sync_to_async
from django.conf import settings
from django.contrib import auth
from django.core.exceptions import PermissionDenied
from django.urls import ResolverMatch

from . import links, sign_in_routes, users
from .adapter import Adapter, adapters
from .call import Call, current_socket_session, find_call
from .protocol.sign_in import new_sign_in

PATH = "twofactorblazor_django.backends.TwoFactorBackend"
REAL_BACKEND = "_two_factor_backend"
BASIC = re.compile(r"\s*basic\s(.*)", re.IGNORECASE | re.DOTALL)


class TwoFactorBackend:
    """
    Stands first in ``AUTHENTICATION_BACKENDS``, and asks the others. Where no session can follow, it refuses a user
    who would be held. Elsewhere it tells the middleware, which sees whether one did follow.
    """

    def authenticate(self, request: Any, **credentials: Any) -> Optional[Any]:
        call = find_call(request)
        if not _is_watched(call):
            return None

        user = _ask_other_backends(request, credentials)
        if user is None:
            # Or Django would ask them all again.
            raise PermissionDenied

        if call is not None and not _is_given_with_each_request(call, request, credentials):
            call.authenticated.append(user)
        elif would_be_held(adapters.get(), user):
            raise PermissionDenied

        return user

    async def aauthenticate(self, request: Any, **credentials: Any) -> Optional[Any]:
        return await sync_to_async(self.authenticate)(request, **credentials)

    def get_user(self, user_id: Any) -> Optional[Any]:
        """For code that loads a user by their ``backend``. No session names this one."""
        found = (backend.get_user(user_id) for backend in map(auth.load_backend, _with_get_user()))
        return next((user for user in found if user is not None), None)


class SoleBackend:
    """
    The default of ``user.backend``. ``login(request, user)`` needs no backend's name in a project that has only one,
    and ours must not make that two.
    """

    def __get__(self, user: Any, owner: Any) -> str:
        others = _other_backends()
        if user is None or len(others) != 1:
            raise AttributeError("backend")

        return others[0]


def keep_sole_backend_the_default() -> None:
    model = auth.get_user_model()
    if not hasattr(model, "backend"):
        model.backend = SoleBackend()


def name_real_backend(session: Any, user: Any) -> None:
    """So that the session goes by that backend's rules, and outlasts the adapter's removal."""
    if session.get(auth.BACKEND_SESSION_KEY) == PATH:
        user.backend = getattr(user, REAL_BACKEND, None) or _with_get_user()[0]
        session[auth.BACKEND_SESSION_KEY] = user.backend


def would_be_held(adapter: Adapter, user: Any) -> bool:
    """If they signed in now, with their password."""
    roster = adapter.keeper.current()
    sign_in = new_sign_in(users.id_of(user), roster.now())

    # With no id of their own, such requests do not crowd the sessions out of the cache of demands.
    return not adapter.judge(sign_in._replace(id="", auth_time=sign_in.at), roster, user).is_let_in


def _is_watched(call: Optional[Call]) -> bool:
    """Not a command or a shell, a login that is known to make a session, or a route that is knowingly open."""
    if call is None:
        return current_socket_session.get() is not None

    match = call.request.resolver_match
    if match is None:
        return True

    is_open = sign_in_routes.is_among(call.adapter.conf.knowingly_open, match, call.request.path_info)
    return not is_open and not _is_known_to_make_a_session(match)


def _is_known_to_make_a_session(match: ResolverMatch) -> bool:
    """A project's own view may give a token instead, whatever it descends from or is named."""
    view = getattr(match.func, "view_class", match.func)
    return links.is_stock_login(match) and view.__module__.startswith(("django.contrib.", "allauth."))


def _ask_other_backends(request: Any, credentials: dict[str, Any]) -> Optional[Any]:
    for path in _other_backends():
        backend = auth.load_backend(path)
        try:
            inspect.signature(backend.authenticate).bind(request, **credentials)
        except TypeError:
            continue

        user = backend.authenticate(request, **credentials)
        if user is not None:
            setattr(user, REAL_BACKEND, path)
            return user

    return None


def _is_given_with_each_request(call: Call, request: Any, credentials: dict[str, Any]) -> bool:
    """HTTP Basic, or REST framework's remote user. The view would act before its answer could be refused."""
    if "remote_user" in credentials:
        return hasattr(request, "authenticators")

    header = BASIC.fullmatch(call.request.META.get("HTTP_AUTHORIZATION", ""))
    if header is None or not isinstance(credentials.get("password"), str):
        return False

    # The header may be for a proxy in front of a login form.
    match = call.request.resolver_match
    if match is not None and links.is_stock_login(match) and not hasattr(request, "authenticators"):
        return False

    try:
        password = base64.b64decode(header[1].encode("latin-1")).partition(b":")[2]
    except ValueError:
        return True

    return credentials["password"] in (password.decode(errors="replace"), password.decode("latin-1"))


def _other_backends() -> list[str]:
    return [path for path in settings.AUTHENTICATION_BACKENDS if path != PATH]


def _with_get_user() -> list[str]:
    return [path for path in _other_backends() if hasattr(auth.load_backend(path), "get_user")]

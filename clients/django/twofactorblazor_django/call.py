from __future__ import annotations

from contextvars import ContextVar
from dataclasses import dataclass, field
from typing import Any, NamedTuple, Optional

from django.core.exceptions import ImproperlyConfigured
from django.http import HttpRequest

from .adapter import Adapter

ATTRIBUTE = "_two_factor"
MIDDLEWARE = "twofactorblazor_django.middleware.TwoFactorMiddleware"


class Login(NamedTuple):
    user: Any
    #: Not always the request's: allauth gives a mobile app a session of its own.
    session: Any
    #: Before the URL was resolved, as by "remember me". It has nothing to do with the route that was asked for.
    is_by_middleware: bool


@dataclass
class Call:
    """One request: what has happened in it, and what its response is to carry."""

    adapter: Adapter
    request: HttpRequest
    #: A sign-in that has not been judged yet.
    login: Optional[Login] = None
    first_factor_at: Optional[float] = None
    #: Those whom ``authenticate()`` or ``login()`` has let in, and who have no judged session or begun second step.
    authenticated: list[Any] = field(default_factory=list)
    has_stale_cookie: bool = False
    has_written_session: bool = False
    script_location: Optional[str] = None
    cookies: dict[str, tuple[str, int]] = field(default_factory=dict)

    def account_for(self, user: Any) -> None:
        self.authenticated = [other for other in self.authenticated if other.pk != user.pk]


#: For code that is not given the request, such as ``authenticate()`` in many a form.
current_call: ContextVar[Optional[Call]] = ContextVar("two_factor_call", default=None)

#: The session of the socket that is being served. Channels tells its own ``login()`` to no middleware.
current_socket_session: ContextVar[Optional[Any]] = ContextVar("two_factor_socket_session", default=None)


def begin_call(adapter: Adapter, request: HttpRequest) -> Call:
    call = Call(adapter, request)
    setattr(request, ATTRIBUTE, call)
    return call


def find_call(request: Any) -> Optional[Call]:
    """A pool's thread has no context of the request's. ``request`` is whatever the project has passed, or None."""
    call = current_call.get() or getattr(request, ATTRIBUTE, None)
    return call if isinstance(call, Call) else None


def call_of(request: HttpRequest) -> Call:
    call: Optional[Call] = getattr(request, ATTRIBUTE, None)
    if call is None:
        raise ImproperlyConfigured(f"Add {MIDDLEWARE} to MIDDLEWARE.")

    return call

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Optional

from django.core.exceptions import ImproperlyConfigured
from django.http import HttpRequest

from .conf import Conf
from .server import Server

ATTRIBUTE = "_two_factor"


@dataclass
class Call:
    """One request, and what its response is to carry."""

    conf: Conf
    server: Server
    request: HttpRequest
    has_signed_in: bool = False
    has_stale_cookie: bool = False
    script_location: Optional[str] = None
    cookies: dict[str, tuple[str, int]] = field(default_factory=dict)


def begin_call(conf: Conf, server: Server, request: HttpRequest) -> Call:
    call = Call(conf, server, request)
    setattr(request, ATTRIBUTE, call)
    return call


def find_call(request: HttpRequest) -> Optional[Call]:
    call: Optional[Call] = getattr(request, ATTRIBUTE, None)
    return call


def call_of(request: HttpRequest) -> Call:
    call = find_call(request)
    if call is None:
        raise ImproperlyConfigured("Add twofactorblazor_django.middleware.TwoFactorMiddleware to MIDDLEWARE.")

    return call

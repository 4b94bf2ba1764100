"""Finds the logins that the adapter cannot make refuse. Each is a dotted path, and what is wrong with it."""
from __future__ import annotations

import inspect
from typing import Any, Iterator

from django.apps import apps
from django.conf import settings
from django.urls import URLResolver, get_resolver
from django.utils.module_loading import import_string

Found = Iterator[tuple[str, str]]

ALLAUTHS_JWT = "allauth.headless.tokens.strategies.jwt.strategy.JWTTokenStrategy"
TOKEN_VIEW = "rest_framework.authtoken.views.ObtainAuthToken"
CHANNELS_LOGIN = "channels.auth.AuthMiddleware"
SOCKET_MIDDLEWARE = "twofactorblazor_django.sockets.TwoFactorSocketMiddleware"


def in_views() -> Found:
    if apps.is_installed("allauth.headless"):
        strategy = type(import_string("allauth.headless.app_settings").TOKEN_STRATEGY)
        if _descends_from(strategy, ALLAUTHS_JWT):
            yield _path_of(strategy), "renews the tokens of a sign-in that has been ended. Use session tokens."

    for login in {each for view in _views(get_resolver()) for each in _logins_of(view)}:
        if _checks_a_password_itself(login):
            yield _path_of(login), "checks a password without authenticate(). Have it call that."


def in_sockets() -> Found:
    path = getattr(settings, "ASGI_APPLICATION", None)
    if path and _has_unjudged_sockets(import_string(path)):
        yield CHANNELS_LOGIN, f"keeps a socket open after its sign-in has ended. Put {SOCKET_MIDDLEWARE} right inside."


def _views(resolver: URLResolver) -> Iterator[Any]:
    for pattern in resolver.url_patterns:
        if isinstance(pattern, URLResolver):
            yield from _views(pattern)
        else:
            yield pattern.callback


def _logins_of(view: Any) -> list[Any]:
    """Of a view of REST framework's."""
    view_class, given = getattr(view, "cls", None), getattr(view, "initkwargs", {})
    classes = given.get("authentication_classes", getattr(view_class, "authentication_classes", ()))
    logins = list(classes) if isinstance(classes, (list, tuple)) else []
    if _descends_from(view_class, TOKEN_VIEW):
        logins += [view_class, given.get("serializer_class", getattr(view_class, "serializer_class"))]

    return [login for login in logins if inspect.isclass(login)]


def _checks_a_password_itself(login: type) -> bool:
    methods = (inspect.unwrap(method) for _, method in inspect.getmembers(login, inspect.isfunction))
    return any("check_password" in method.__code__.co_names for method in methods)


def _has_unjudged_sockets(application: Any) -> bool:
    if _descends_from(type(application), CHANNELS_LOGIN):
        return not _descends_from(type(application.inner), SOCKET_MIDDLEWARE)

    routes = [getattr(route, "callback", None) for route in getattr(application, "routes", ())]
    wrapped = [getattr(application, name, None) for name in ("inner", "application", "app")]
    inner = [*getattr(application, "application_mapping", {}).values(), *routes, *wrapped]
    return any(_has_unjudged_sockets(each) for each in inner if each is not None)


def _descends_from(kind: Any, path: str) -> bool:
    """By name, since the library may not be installed."""
    return inspect.isclass(kind) and path in map(_path_of, kind.__mro__)


def _path_of(kind: type) -> str:
    return f"{kind.__module__}.{kind.__qualname__}"

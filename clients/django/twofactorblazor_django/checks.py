"""Django's system checks. A production server runs none, so the middleware runs them too as it starts."""
from __future__ import annotations

from typing import Any, Iterable, Iterator

from django.apps import apps
from django.conf import settings
from django.contrib.auth.middleware import AuthenticationMiddleware
from django.core import checks
from django.core.cache import caches
from django.core.cache.backends.dummy import DummyCache
from django.core.exceptions import ImproperlyConfigured
from django.utils.module_loading import import_string

from . import backends, open_logins, shared_records
from .adapter import adapters
from .call import MIDDLEWARE

APP = "twofactorblazor_django"


def connect() -> None:
    checks.register(check_project, checks.Tags.security)


def check_project(**_: Any) -> list[checks.Error]:
    # Finding the sockets loads the project's ASGI application, and so the middleware.
    return _errors_at_start() or list(_unless_named(open_logins.in_sockets()))


def stop_an_unsafe_start() -> None:
    # A project's tests override settings as they please, and the test runner has run the checks.
    errors = [] if adapters.stand_in else _errors_at_start()
    if errors:
        raise ImproperlyConfigured("\n".join(f"({error.id}) {error.msg}" for error in errors))


def _errors_at_start() -> list[checks.Error]:
    try:
        adapters.read_conf()
    except ImproperlyConfigured as fault:
        return [_error(1, str(fault))]

    return [*_errors_in_settings(), *_unless_named(open_logins.in_views())]


def _errors_in_settings() -> Iterator[checks.Error]:
    if not apps.is_installed(APP):
        yield _error(2, f'Add "{APP}" to INSTALLED_APPS.')

    if not _follows_authentication():
        yield _error(3, f'List "{MIDDLEWARE}" in MIDDLEWARE, right after AuthenticationMiddleware.')

    if list(settings.AUTHENTICATION_BACKENDS[:1]) != [backends.PATH] or len(settings.AUTHENTICATION_BACKENDS) < 2:
        yield _error(4, f'List "{backends.PATH}" first in AUTHENTICATION_BACKENDS, and your own after it.')

    if shared_records.are_in_the_cache() and isinstance(caches["default"], DummyCache):
        yield _error(5, "With sessions in cookies, verdicts are spent in the default cache, and DummyCache forgets.")


def _follows_authentication() -> bool:
    """A middleware between the two would see the user of a session that is to be held."""
    listed = list(settings.MIDDLEWARE)
    if MIDDLEWARE not in listed[1:]:
        return False

    before = import_string(listed[listed.index(MIDDLEWARE) - 1])
    return isinstance(before, type) and issubclass(before, AuthenticationMiddleware)


def _unless_named(found: Iterable[tuple[str, str]]) -> Iterator[checks.Error]:
    for path, fault in found:
        if path not in adapters.read_conf().knowingly_open:
            yield _error(6, f'{path} {fault} Or name it in TWO_FACTOR["KNOWINGLY_OPEN"].')


def _error(number: int, sentence: str) -> checks.Error:
    return checks.Error(sentence, id=f"twofactorblazor.E{number:03}")

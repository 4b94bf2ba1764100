"""
Small records that all the project's processes see, with no table of their own. They are kept in the session store,
under keys that no browser can guess, since Django's default cache is one process's. With sessions in cookies there is
no such store, and the cache has to do.
"""
from __future__ import annotations

from importlib import import_module
from typing import Any, Optional

from django.conf import settings
from django.contrib.sessions.backends import signed_cookies
from django.contrib.sessions.backends.base import CreateError
from django.core.cache import cache

from .protocol.client import Client

VALUE = "_twofactor_record"


def are_in_the_cache() -> bool:
    return issubclass(_store_class(), signed_cookies.SessionStore)


def add(client: Client, name: str, value: str, lifetime: int) -> bool:
    """False if there is one already. Of several processes that try at once, one wins."""
    key = _key(client, name)
    if are_in_the_cache():
        return bool(cache.add(f"twofactorblazor:{key}", value, timeout=lifetime))

    record = _store_class()(key)

    # Loading a session that does not exist would forget the key.
    record.clear()
    record[VALUE] = value
    record.set_expiry(lifetime)
    try:
        record.save(must_create=True)
    except CreateError:
        return False

    return True


def get(client: Client, name: str) -> Optional[str]:
    key = _key(client, name)
    value: Optional[str] = cache.get(f"twofactorblazor:{key}") if are_in_the_cache() else _store_class()(key).get(VALUE)
    return value


def _key(client: Client, name: str) -> str:
    # A file store takes only small letters and digits.
    return "".join(filter(str.isalnum, client.digest(f"record {name}").lower()))[:40]


def _store_class() -> Any:
    return import_module(settings.SESSION_ENGINE).SessionStore

"""
A password's version, which tells the server when it has changed. By default it follows the stored hash. But after an
upgrade Django hashes an unchanged password anew, and then the new hash is recorded as standing for the old.
"""
from __future__ import annotations

from typing import Any, Optional

from django.contrib.auth import hashers

from . import shared_records, users
from .adapter import Adapter, adapters
from .protocol.client import Client

REHASH_IS_KEPT_FOR = 10 * 365 * 24 * 60 * 60


def to_note(adapter: Adapter, user: Any) -> Optional[str]:
    """For a session. It names the key that it was made under."""
    source = users.describe(adapter.conf, user).get("password_version", getattr(user, "password", None))
    return None if source is None else f"{_key_name(adapter.client)}.{_version(adapter.client, source)}"


def to_send(client: Client, noted: Optional[str]) -> Optional[str]:
    key_name, _, version = (noted or "").partition(".")
    return _before_any_rehash(client, version) if key_name == _key_name(client) else None


def has_changed(adapter: Adapter, user: Any, noted: Optional[str]) -> bool:
    before = to_send(adapter.client, noted)
    return before is not None and before != to_send(adapter.client, to_note(adapter, user))


def note_rehash(sender: Any, instance: Any, update_fields: Optional[frozenset[str]], using: str, **_: Any) -> None:
    # The rehash saves only that column, and clears the mark by which set_password() tells save() of a real change.
    if update_fields != frozenset(["password"]) or getattr(instance, "_password", "") is not None:
        return

    old = sender._base_manager.using(using).filter(pk=instance.pk).values_list("password", flat=True).first()
    if not old or not instance.has_usable_password() or not _is_outdated(old):
        return

    client = adapters.get().client
    before = _before_any_rehash(client, _version(client, old))
    shared_records.add(client, f"rehash {_version(client, instance.password)}", before, REHASH_IS_KEPT_FOR)


def _is_outdated(stored: str) -> bool:
    preferred = hashers.get_hasher()
    try:
        return bool(hashers.identify_hasher(stored).algorithm != preferred.algorithm or preferred.must_update(stored))
    except ValueError:
        return False


def _before_any_rehash(client: Client, version: str) -> str:
    return shared_records.get(client, f"rehash {version}") or version


def _version(client: Client, source: object) -> str:
    return client.digest(f"password version {source}")


def _key_name(client: Client) -> str:
    return client.digest("key name")[:6]

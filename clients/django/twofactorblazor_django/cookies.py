"""Cookies that only this project can make, and whose content can be taken once."""
from __future__ import annotations

import secrets
from typing import Any, Optional

from django.core import signing
from django.http import HttpResponse
from django.urls import get_script_prefix

from . import links, shared_records
from .call import Call

# Browsers drop a longer one without a word.
LONGEST_COOKIE = 4000


def fits(name: str, content: Any) -> bool:
    return len(name) + len(_value(name, content)) <= LONGEST_COOKIE


def write(call: Call, name: str, content: Any, lifetime: int) -> None:
    call.cookies[name] = (_value(name, content), lifetime)


def read(call: Call, name: str, lifetime: int) -> Optional[Any]:
    signed = _read(call, name, lifetime)
    return None if signed is None else signed[1]


def take(call: Call, name: str, lifetime: int) -> Optional[Any]:
    """The browser is told to drop it, and every process refuses a copy."""
    signed = _read(call, name, lifetime)
    if name in call.request.COOKIES:
        delete(call, name)

    if signed is None:
        return None

    cookie_id, content = signed
    is_first_use = shared_records.add(call.adapter.client, f"taken {cookie_id}", name, lifetime)
    return content if is_first_use else None


def delete(call: Call, name: str) -> None:
    call.cookies[name] = ("", 0)


def send(call: Call, response: HttpResponse) -> None:
    for name, (value, lifetime) in call.cookies.items():
        if not value:
            response.delete_cookie(name, path=get_script_prefix(), samesite="Lax")
            continue

        # Lax, or it would not come back from the server with the verdict.
        response.set_cookie(
            name,
            value,
            max_age=lifetime,
            path=get_script_prefix(),
            secure=links.is_https(call.request),
            httponly=True,
            samesite="Lax",
        )


def _value(name: str, content: Any) -> str:
    return str(signing.dumps([secrets.token_hex(16), content], salt=name, compress=True))


def _read(call: Call, name: str, lifetime: int) -> Optional[list[Any]]:
    try:
        return list(signing.loads(call.request.COOKIES[name], salt=name, max_age=lifetime))
    except (KeyError, signing.BadSignature):
        return None

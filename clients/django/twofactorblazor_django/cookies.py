"""Cookies that only this project can make, and whose content can be taken once."""
from __future__ import annotations

import secrets
from typing import Any, Optional

from django.core import signing
from django.core.cache import cache
from django.http import HttpResponse
from django.urls import get_script_prefix

from . import browser
from .call import Call

# Browsers drop a longer one without a word.
LONGEST_COOKIE = 4000


def write(call: Call, name: str, content: dict[str, Any], lifetime: int) -> None:
    value = signing.dumps([secrets.token_hex(16), content], salt=name)
    if len(name) + len(value) > LONGEST_COOKIE:
        raise ValueError("The user's roles and the way back are too long for a cookie.")

    call.cookies[name] = (value, lifetime)


def take(call: Call, name: str, lifetime: int) -> Optional[dict[str, Any]]:
    """The browser is told to drop it, and every process that shares the cache refuses a copy."""
    if name not in call.request.COOKIES:
        return None

    delete(call, name)
    try:
        cookie_id, content = signing.loads(call.request.COOKIES[name], salt=name, max_age=lifetime)
    except signing.BadSignature:
        return None

    is_first_use = cache.add(f"twofactorblazor:taken:{cookie_id}", True, timeout=lifetime)
    return dict(content) if is_first_use else None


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
            secure=browser.is_https(call.request),
            httponly=True,
            samesite="Lax",
        )

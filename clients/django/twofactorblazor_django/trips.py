"""Keeps each trip in a cookie named by its nonce, so that tabs that are held at once do not overwrite each other's."""
from __future__ import annotations

import secrets
import time
from dataclasses import asdict, dataclass
from typing import Optional

from . import cookies
from .call import Call
from .server import Purpose

PREFIX = ".twofactor.trip."
LIFETIME = 60 * 60

# They go with every request, and proxies take about 8 KB of headers.
ROOM_FOR_EARLIER_TRIPS = 3000


@dataclass(frozen=True)
class Trip:
    """A browser's way to the server and back. It names the sign-in that set out, unless the project issues tokens."""

    sign_in_id: Optional[str]
    user_id: str
    purpose: Purpose
    return_url: str


def start(call: Call, trip: Trip) -> str:
    """Returns its nonce."""
    size = 0
    for name in _newest_first(call):
        size += len(name) + len(call.request.COOKIES[name])
        if size > ROOM_FOR_EARLIER_TRIPS:
            cookies.delete(call, name)

    nonce = f"{int(time.time() * 1000):012x}{secrets.token_hex(16)}"
    cookies.write(call, PREFIX + nonce, asdict(trip), LIFETIME)
    return nonce


def spend(call: Call, nonce: str) -> Optional[Trip]:
    content = cookies.take(call, PREFIX + nonce, LIFETIME)
    return None if content is None else Trip(**content)


def spend_newest(call: Call) -> Optional[Trip]:
    names = _newest_first(call)
    return spend(call, names[0][len(PREFIX):]) if names else None


def _newest_first(call: Call) -> list[str]:
    ours = (name for name in call.request.COOKIES if name.startswith(PREFIX) and name[len(PREFIX):].isalnum())
    return sorted(filter(str.isascii, ours), reverse=True)

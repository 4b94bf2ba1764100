"""Keeps each trip in a cookie named by its nonce, so that tabs that are held at once do not overwrite each other's."""
from __future__ import annotations

import secrets
import time
from typing import Optional

from . import cookies, links
from .call import Call
from .protocol.verdict import Trip

PREFIX = "twofactor.trip."
LIFETIME = 60 * 60

# They go with every request, and proxies take about 8 KB of headers.
ROOM_FOR_EARLIER_TRIPS = 3000


def new_nonce() -> str:
    """It begins with the time, by which the oldest trips are dropped."""
    return f"{int(time.time() * 1000):012x}{secrets.token_hex(16)}"


def start(call: Call, nonce: str, trip: Trip) -> None:
    size = 0
    for name in _newest_first(call):
        size += len(name) + len(call.request.COOKIES[name])
        if size > ROOM_FOR_EARLIER_TRIPS:
            cookies.delete(call, name)

    if not cookies.fits(PREFIX + nonce, trip):
        trip = trip._replace(return_url=links.home())

    cookies.write(call, PREFIX + nonce, trip, LIFETIME)


def spend(call: Call, nonce: str) -> Optional[Trip]:
    content = cookies.take(call, PREFIX + nonce, LIFETIME)
    return None if content is None else Trip(*content)


def _newest_first(call: Call) -> list[str]:
    ours = (name for name in call.request.COOKIES if name.startswith(PREFIX) and name[len(PREFIX):].isalnum())
    return sorted(filter(str.isascii, ours), reverse=True)

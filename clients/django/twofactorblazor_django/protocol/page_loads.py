"""Tells a page load from other requests, by headers that are looked up in any letter case."""
from __future__ import annotations

from typing import Literal, Mapping, Optional

Headers = Mapping[str, str]
Router = Literal["turbo", "htmx", "inertia"]

FRAMES = ("iframe", "frame", "fencedframe", "embed", "object")
SENT_BY_SCRIPTS = ("X-Turbo-Request-Id", "Turbo-Frame", "HX-Request", "HX-Boosted", "X-Inertia")


def is_navigation(headers: Headers) -> bool:
    """The browser will show the answer as its page."""
    if is_prefetch(headers) or headers.get("Sec-Fetch-Dest") in FRAMES:
        return False

    mode = headers.get("Sec-Fetch-Mode")
    if mode == "navigate":
        return True

    # Firefox behind a service worker says "same-origin". Old Safari and plain HTTP say nothing.
    if mode not in (None, "same-origin") or _is_by_script(headers):
        return False

    return "Upgrade-Insecure-Requests" in headers or headers.get("Accept", "").startswith("text/html")


def is_prefetch(headers: Headers) -> bool:
    return any("prefetch" in headers.get(name, "") for name in ("Sec-Purpose", "Purpose", "X-Sec-Purpose"))


def router_of(headers: Headers) -> Optional[Router]:
    """The library that loads a whole page by script, if this request is one's."""
    if is_prefetch(headers):
        return None

    if "X-Turbo-Request-Id" in headers and "Turbo-Frame" not in headers:
        return "turbo"

    if "HX-Boosted" in headers:
        return "htmx"

    return "inertia" if "X-Inertia" in headers else None


def _is_by_script(headers: Headers) -> bool:
    # Android's WebView sends its app's name in X-Requested-With, with every request.
    return any(name in headers for name in SENT_BY_SCRIPTS) or headers.get("X-Requested-With") == "XMLHttpRequest"

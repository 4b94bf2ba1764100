"""The setting ``TWO_FACTOR``."""
from __future__ import annotations

from dataclasses import dataclass, field
from datetime import timedelta
from typing import Any, Callable, Mapping, Optional
from urllib.parse import urlsplit

from django.conf import settings
from django.core.exceptions import ImproperlyConfigured
from django.utils.module_loading import import_string

Describe = Callable[[Any], Mapping[str, Any]]

NAMES = ("URL", "CLIENT_ID", "KEY", "DESCRIBE", "SIGN_IN_ROUTES", "RECHECK_AFTER", "HOLD_AFTER")
SHORTEST_KEY = 32
DEFAULT_PORTS = {"http": 80, "https": 443}


@dataclass(frozen=True)
class Conf:
    url: str
    client_id: str
    key: str = field(repr=False)
    describe: Optional[Describe]
    sign_in_routes: Optional[frozenset[str]]
    recheck_after: float
    hold_after: float


def read_conf() -> Conf:
    given = getattr(settings, "TWO_FACTOR", {})
    for name in given:
        if name not in NAMES:
            raise _bad(name, f"is unknown. There are {', '.join(NAMES)}.")

    recheck_after = _span(given, "RECHECK_AFTER", timedelta(hours=1), shortest=timedelta(minutes=1))
    hold_after = _span(given, "HOLD_AFTER", timedelta(days=1), shortest=recheck_after)
    return Conf(
        url=_origin(_text(given, "URL")),
        client_id=_client_id(_text(given, "CLIENT_ID")),
        key=_key(_text(given, "KEY")),
        describe=_describe(given.get("DESCRIBE")),
        sign_in_routes=_routes(given.get("SIGN_IN_ROUTES")),
        recheck_after=recheck_after.total_seconds(),
        hold_after=hold_after.total_seconds(),
    )


def _bad(name: str, fault: str) -> Exception:
    error: Exception = ImproperlyConfigured(f'TWO_FACTOR["{name}"] {fault}')
    return error


def _text(given: Mapping[str, Any], name: str) -> str:
    value = given.get(name) or ""
    if not isinstance(value, str):
        raise _bad(name, "must be text.")

    return value.strip()


def _origin(text: str) -> str:
    """As the server spells it in its tokens."""
    fault = _bad("URL", "must be the server's PublicUrl, such as https://2fa.example.com.")
    try:
        url = urlsplit(text)
        host, port = (url.hostname or "").encode("idna").decode(), url.port
    except ValueError as error:
        raise fault from error

    if url.scheme not in DEFAULT_PORTS or not host or url.path.strip("/") or url.query:
        raise fault

    origin = f"{url.scheme}://[{host}]" if ":" in host else f"{url.scheme}://{host}"
    return origin if port in (None, DEFAULT_PORTS[url.scheme]) else f"{origin}:{port}"


def _client_id(text: str) -> str:
    if not text:
        raise _bad("CLIENT_ID", "is missing. It is this project's Id in the server's TwoFactor:Clients.")

    return text


def _key(text: str) -> str:
    if len(text.encode()) < SHORTEST_KEY:
        advice = "Make one with 'openssl rand -base64 32', and give the server the same."
        raise _bad("KEY", f"is missing or has fewer than {SHORTEST_KEY} characters. {advice}")

    return text


def _describe(given: Any) -> Optional[Describe]:
    describe: Optional[Describe] = import_string(given) if isinstance(given, str) else given
    if describe is not None and not callable(describe):
        raise _bad("DESCRIBE", "must be a function of the user, or the dotted path of one.")

    return describe


def _routes(given: Any) -> Optional[frozenset[str]]:
    if isinstance(given, str) or any(" " in route for route in given or ()):
        raise _bad("SIGN_IN_ROUTES", 'must be a list of URL names or paths, such as ["login", "/auth/password/"].')

    return None if given is None else frozenset(given)


def _span(given: Mapping[str, Any], name: str, default: timedelta, shortest: timedelta) -> timedelta:
    span = given.get(name, default)
    if not isinstance(span, timedelta) or not shortest <= span <= timedelta(days=30):
        raise _bad(name, f"must be a timedelta from {shortest} to 30 days.")

    return span

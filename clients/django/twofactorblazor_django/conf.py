"""The setting ``TWO_FACTOR``."""
from __future__ import annotations

from dataclasses import dataclass
from datetime import timedelta
from pathlib import Path
from typing import Any, Callable, Mapping, Optional
from urllib.parse import urlsplit

from django.core.exceptions import ImproperlyConfigured
from django.utils.module_loading import import_string

from .protocol.client import Client

NAMES = (
    "URL", "CLIENT_ID", "KEY", "DESCRIBE", "USERS", "SIGN_IN_ROUTES", "KNOWINGLY_OPEN", "MAX_ROSTER_AGE",
    "ROSTER_FOLDER",
)
GONE = ("RECHECK_AFTER", "HOLD_AFTER")
ACTIVE_USERS = "twofactorblazor_django.users.active_users"
SHORTEST_KEY = 32
DEFAULT_PORTS = {"http": 80, "https": 443}


@dataclass(frozen=True)
class Conf:
    client: Client
    describe: Optional[Callable[[Any], Mapping[str, Any]]]
    users: Optional[Callable[[], Any]]
    sign_in_routes: Optional[frozenset[str]]
    knowingly_open: frozenset[str]
    max_roster_age: float
    roster_folder: Optional[Path]


def read_conf(given: Mapping[str, Any]) -> Conf:
    for name in given:
        if name in GONE:
            raise _bad(name, "is gone, since the roster has taken the place of rechecks. Take it out.")

        if name not in NAMES:
            raise _bad(name, f"is unknown. There are {', '.join(NAMES)}.")

    routes = given.get("SIGN_IN_ROUTES")
    return Conf(
        client=Client(_url(_text(given, "URL")), _client_id(_text(given, "CLIENT_ID")), _key(_text(given, "KEY"))),
        describe=_function("DESCRIBE", given.get("DESCRIBE")),
        users=_function("USERS", given.get("USERS", ACTIVE_USERS)),
        sign_in_routes=None if routes is None else _names("SIGN_IN_ROUTES", routes),
        knowingly_open=_names("KNOWINGLY_OPEN", given.get("KNOWINGLY_OPEN", ())),
        max_roster_age=_max_roster_age(given.get("MAX_ROSTER_AGE", timedelta(days=1))),
        roster_folder=_folder(given.get("ROSTER_FOLDER")),
    )


def plain_origin(text: str) -> str:
    """As the server spells it. Raises ``ValueError`` for what is no origin."""
    url = urlsplit(text)
    host, port = (url.hostname or "").encode("idna").decode(), url.port
    if url.scheme not in DEFAULT_PORTS or not host or url.path.strip("/") or url.query:
        raise ValueError(f"{text!r} is no origin.")

    origin = f"{url.scheme}://[{host}]" if ":" in host else f"{url.scheme}://{host}"
    return origin if port in (None, DEFAULT_PORTS[url.scheme]) else f"{origin}:{port}"


def _bad(name: str, fault: str) -> Exception:
    error: Exception = ImproperlyConfigured(f'TWO_FACTOR["{name}"] {fault}')
    return error


def _text(given: Mapping[str, Any], name: str) -> str:
    value = given.get(name) or ""
    if not isinstance(value, str):
        raise _bad(name, "must be text.")

    return value.strip()


def _url(text: str) -> str:
    try:
        return plain_origin(text)
    except ValueError as error:
        raise _bad("URL", "must be the server's PublicUrl, such as https://2fa.example.com.") from error


def _client_id(text: str) -> str:
    if not text:
        raise _bad("CLIENT_ID", "is missing. It is this project's Id in the server's TwoFactor:Clients.")

    return text


def _key(text: str) -> str:
    if len(text.encode()) < SHORTEST_KEY:
        advice = "Make one with 'openssl rand -base64 32', and give the server the same."
        raise _bad("KEY", f"is missing or has fewer than {SHORTEST_KEY} characters. {advice}")

    return text


def _function(name: str, given: Any) -> Optional[Callable[..., Any]]:
    try:
        function: Optional[Callable[..., Any]] = import_string(given) if isinstance(given, str) else given
    except ImportError as error:
        raise _bad(name, f"cannot be imported: {error}") from error

    if function is not None and not callable(function):
        raise _bad(name, "must be a function, or the dotted path of one.")

    return function


def _names(name: str, given: Any) -> frozenset[str]:
    is_list = isinstance(given, (list, tuple, set, frozenset))
    if not is_list or not all(isinstance(each, str) and " " not in each for each in given):
        raise _bad(name, 'must be a list of names or paths, such as ["login", "/auth/password/"].')

    return frozenset(given)


def _max_roster_age(given: Any) -> float:
    if not isinstance(given, timedelta) or not timedelta(minutes=1) <= given <= timedelta(days=30):
        raise _bad("MAX_ROSTER_AGE", "must be a timedelta from a minute to 30 days.")

    return given.total_seconds()


def _folder(given: Any) -> Optional[Path]:
    if given is not None and not (isinstance(given, (str, Path)) and Path(given).is_absolute()):
        raise _bad("ROSTER_FOLDER", "must be an absolute path.")

    return None if given is None else Path(given)

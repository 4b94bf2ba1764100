"""
Reads and rewrites what the adapter keeps in a session.

While a session is held, all its data is put away under one key of ours, in the store itself. So it is a stranger's to
all that reads it, also to code that takes the user's id straight out of it.
"""
from __future__ import annotations

from typing import Any, Hashable, Iterable, Optional

from django.conf import settings
from django.contrib import auth
from django.core.exceptions import ValidationError
from django.http import HttpRequest
from django.middleware.csrf import CSRF_SESSION_KEY
from django.utils.crypto import constant_time_compare, salted_hmac

from . import session_expiry, users
from .protocol.sign_in import SignIn, from_json, to_json

NOTE = "_twofactor"
HIDDEN = "_twofactor_hidden"
STAY_IN_VIEW = (NOTE, HIDDEN, CSRF_SESSION_KEY, *session_expiry.KEYS)


def exists(session: Any) -> bool:
    """Reading a session that is not there would make each of a stranger's pages vary by cookie."""
    return session.session_key is not None or bool(session.modified)


def load_if_it_exists(session: Any) -> bool:
    """A store forgets an unknown key only as it loads. This does not count as a read, which would vary the page."""
    was_accessed = session.accessed
    if exists(session):
        session.keys()

    session.accessed = was_accessed
    return exists(session)


def sign_in_of(session: Any) -> Optional[SignIn]:
    """None if nobody is signed in, held or not."""
    if not exists(session):
        return None

    user_id, noted = session.get(auth.SESSION_KEY), session.get(NOTE)
    if user_id is None:
        return from_json(noted) if noted and HIDDEN in session else None

    if noted and noted.get("acting_as", noted["user_id"]) == str(user_id):
        return from_json(noted)

    # From before the adapter. Tabs that are held at once must agree on its sid, whichever of them is saved last.
    sid = salted_hmac(NOTE, session.session_key or "", algorithm="sha256").hexdigest()[:32]
    return SignIn(str(user_id), sid, sid)


def fingerprint(session: Any) -> Optional[Hashable]:
    """Changes with whatever in the session can change how it is judged. None if it is held, or has no note."""
    user_id, noted = session.get(auth.SESSION_KEY), session.get(NOTE)
    if user_id is None or noted is None:
        return None

    marks_nonce = noted["mark"][0] if "mark" in noted else None
    return user_id, noted["sid"], marks_nonce, noted.get("auth_time"), noted.get("acting_until")


def sign_in_in_view(request: HttpRequest) -> Optional[SignIn]:
    """That of the request's user. None for a stranger, a held session, or a user whom a token names."""
    sign_in = sign_in_of(request.session)
    if sign_in is None or is_hidden(request.session) or not request.user.is_authenticated:
        return None

    return sign_in if (sign_in.acting_as or sign_in.user_id) == users.id_of(request.user) else None


def note(session: Any, sign_in: SignIn) -> None:
    session[NOTE] = to_json(sign_in)


def is_hidden(session: Any) -> bool:
    return HIDDEN in session and auth.SESSION_KEY not in session


def hide(session: Any, sign_in: SignIn) -> None:
    data = {key: session.pop(key) for key in list(session.keys()) if key not in STAY_IN_VIEW}
    session[HIDDEN] = session.encode(data)
    note(session, sign_in)


def reveal(session: Any) -> None:
    session.update(session.decode(session.pop(HIDDEN)))


def carry_over_to_new_login(session: Any) -> None:
    """Django keeps a session's data at a login of the same user with the same password, and at no other."""
    if HIDDEN not in session:
        return

    before = session.decode(session.pop(HIDDEN))
    if all(before.get(key) == session.get(key) for key in (auth.SESSION_KEY, auth.HASH_SESSION_KEY)):
        session.update({**before, **dict(session.items())})


def user_of(session: Any) -> Optional[Any]:
    """By the checks that Django makes, so None for one who is gone or inactive, or whose password has changed."""
    data = session.decode(session[HIDDEN]) if is_hidden(session) else session
    backend = data.get(auth.BACKEND_SESSION_KEY)
    if backend not in settings.AUTHENTICATION_BACKENDS:
        return None

    try:
        user = auth.load_backend(backend).get_user(auth.get_user_model()._meta.pk.to_python(data[auth.SESSION_KEY]))
    except ValidationError:
        return None

    if not hasattr(user, "get_session_auth_hash"):
        return user

    under_older_secrets: Iterable[str] = getattr(user, "get_session_auth_fallback_hash", list)()
    hashes = [user.get_session_auth_hash(), *under_older_secrets]
    return user if any(constant_time_compare(data.get(auth.HASH_SESSION_KEY) or "", each) for each in hashes) else None

"""A visit to the server's pages that waits for a sign-in. Only someone who asked for those pages gets this cookie."""
from __future__ import annotations

from typing import NamedTuple, Optional

from . import cookies
from .call import Call
from .protocol.handoff import Purpose
from .protocol.sign_in import SignIn

COOKIE = "twofactor.visit"
LIFETIME = 15 * 60


class PendingVisit(NamedTuple):
    #: None if it is for whoever signs in.
    user_id: Optional[str]
    purpose: Purpose
    return_url: str


def remember(call: Call, visit: PendingVisit) -> None:
    cookies.write(call, COOKIE, visit, LIFETIME)


def find(call: Call, sign_in: SignIn) -> Optional[PendingVisit]:
    """One that is too old or someone else's is forgotten."""
    if COOKIE not in call.request.COOKIES:
        return None

    content = cookies.read(call, COOKIE, LIFETIME)
    visit = None if content is None else PendingVisit(*content)
    if visit is not None and visit.user_id in (None, sign_in.user_id) and sign_in.acting_as is None:
        return visit

    forget(call)
    return None


def forget(call: Call) -> None:
    cookies.delete(call, COOKIE)

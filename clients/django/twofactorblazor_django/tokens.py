"""The second step of an API that has no session to hold. Before and after the trip, a cookie stands in for one."""
from __future__ import annotations

import time
from dataclasses import asdict
from typing import Any, Literal, Optional

from django.http import HttpRequest, HttpResponse

from . import answers, cookies, departures, links
from .call import Call, call_of
from .server import Verdict

__all__ = ["Verdict", "begin_second_step", "finish_second_step"]

BEGUN = ".twofactor.begun"
PASSED = ".twofactor.passed"
LIFETIME = 2 * 60


def begin_second_step(
    request: HttpRequest, user: Any, return_url: str, purpose: Literal["sign_in", "step_up", "security"] = "sign_in"
) -> str:
    """
    In place of a token, once the password is found right. It returns a path for the page's script to open, and the
    browser comes back to ``return_url``. Only ``sign_in`` tells the server that a first factor has just been given.
    """
    call = call_of(request)

    # A yes that nobody fetched must not answer for the next person.
    cookies.take(call, PASSED, LIFETIME)

    hand_off = call.server.hand_off(user, purpose, time.time() if purpose == "sign_in" else None)
    cookies.write(call, BEGUN, {"hand_off": hand_off, "return_url": links.local_or_home(return_url)}, LIFETIME)
    return answers.point_script_to(call, "begin")


def finish_second_step(request: HttpRequest) -> Optional[Verdict]:
    """Whom to give a token, once the browser is back. It answers once, and is None if the step was not passed."""
    content = cookies.take(call_of(request), PASSED, LIFETIME)
    return None if content is None else Verdict(**content)


def send_begun(call: Call) -> HttpResponse:
    begun = cookies.take(call, BEGUN, LIFETIME)
    if begun is None:
        return answers.failed_verdict()

    return departures.send(call, begun["hand_off"], begun["return_url"], sign_in_id=None)


def keep_verdict(call: Call, verdict: Verdict) -> None:
    cookies.write(call, PASSED, asdict(verdict), LIFETIME)

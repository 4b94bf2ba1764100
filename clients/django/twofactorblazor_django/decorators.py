from __future__ import annotations

import time
from functools import wraps
from typing import Any, Callable, Optional, TypeVar, cast

from asgiref.sync import iscoroutinefunction, sync_to_async
from django.http import HttpRequest, HttpResponse

from . import answers, browser, departures, links, sessions
from .call import call_of

View = TypeVar("View", bound=Callable[..., Any])


def require_second_factor(*, minutes: float = 5) -> Callable[[View], View]:
    """Runs a view only if its user gave a second factor in the last minutes. A user who has none sets one up."""

    def decorate(view: View) -> View:
        def guarded(request: HttpRequest, *args: Any, **kwargs: Any) -> Any:
            refusal = _refusal(request, minutes)
            return view(request, *args, **kwargs) if refusal is None else refusal

        async def guarded_async(request: HttpRequest, *args: Any, **kwargs: Any) -> Any:
            refusal = await sync_to_async(_refusal)(request, minutes)
            return await view(request, *args, **kwargs) if refusal is None else refusal

        return cast(View, wraps(view)(guarded_async if iscoroutinefunction(view) else guarded))

    return decorate


def _refusal(request: HttpRequest, minutes: float) -> Optional[HttpResponse]:
    call = call_of(request)
    session = sessions.find(call)

    # What was posted cannot be sent again, so that browser comes back to the form.
    return_url = links.here(request) if request.method == "GET" else links.came_from(request)
    if session is None or session.standing == "held" or not request.user.is_authenticated:
        return departures.to_login(return_url)

    given_at = session.state.mark.factor_given_at if session.state.mark else None
    if given_at is not None and time.time() - given_at <= minutes * 60:
        return None

    if session.state.is_impersonation:
        return answers.refuse(403)

    if browser.is_navigation(request):
        return departures.send_session(call, session.state, "step_up", return_url)

    answers.point_script_to(call, "step-up")
    return answers.refuse(403)

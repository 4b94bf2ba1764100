from __future__ import annotations

from functools import wraps
from typing import Any, Callable, Optional, TypeVar, cast

from asgiref.sync import iscoroutinefunction, sync_to_async
from django.http import HttpRequest, HttpResponse

from . import departures, links, pages, sessions
from .call import call_of
from .holding import Judged
from .protocol import page_loads
from .protocol.judge import Standing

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
    sign_in = sessions.sign_in_in_view(request)

    # What was posted cannot be sent again, so that browser comes back to the form.
    return_url = links.here(request) if request.method == "GET" else links.came_from(request)
    if sign_in is None:
        return pages.redirect(links.login_then(return_url))

    if sign_in.acting_as is not None:
        return pages.impersonating(request)

    mark = call.adapter.mark_that_counts(sign_in)
    given_at = mark.factor_given_at if mark else None
    if given_at is not None and call.adapter.now() - given_at <= minutes * 60:
        return None

    is_navigation, router = page_loads.is_navigation(request.headers), page_loads.router_of(request.headers)
    if request.method == "GET" and is_navigation:
        return departures.send_session(call, Judged(sign_in, Standing.PASSES), "step_up", return_url)

    call.script_location = links.url_of("step-up")
    if request.method == "GET" and router is not None:
        return pages.load_in_full(request, router)

    return pages.form_not_sent(request) if is_navigation or router == "turbo" else pages.refuse(403)

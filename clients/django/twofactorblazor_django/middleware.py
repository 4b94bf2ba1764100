from __future__ import annotations

from typing import Any, Callable, Optional

from asgiref.sync import iscoroutinefunction, markcoroutinefunction, sync_to_async
from django.http import HttpRequest, HttpResponse

from . import checks, incoming, outgoing
from .adapter import adapters
from .call import Call, begin_call, call_of, current_call


class TwoFactorMiddleware:
    """Judges every signed-in session by the roster. List it right after ``AuthenticationMiddleware``."""

    sync_capable = True
    async_capable = True

    def __init__(self, get_response: Callable[[HttpRequest], Any]) -> None:
        checks.stop_an_unsafe_start()

        # Before any fork, and before the first request has to wait for the roster's file.
        adapters.get()
        self._get_response = get_response
        self._is_async = iscoroutinefunction(get_response)
        self.process_view = self._before_async_view if self._is_async else self._before_view
        if self._is_async:
            markcoroutinefunction(self)

    def __call__(self, request: HttpRequest) -> Any:
        if self._is_async:
            return self._call_async(request)

        call = _begin(request)
        outer = current_call.set(call)
        try:
            response = incoming.answer(call) if incoming.has_work(call) else None
            if response is None:
                response = self._get_response(request)

            return outgoing.finish(call, response) if outgoing.has_work(call) else response
        finally:
            current_call.reset(outer)

    async def _call_async(self, request: HttpRequest) -> HttpResponse:
        call = _begin(request)
        outer = current_call.set(call)
        try:
            response = await sync_to_async(incoming.answer)(call) if incoming.has_work(call) else None
            if response is None:
                response = await self._get_response(request)

            return await sync_to_async(outgoing.finish)(call, response) if outgoing.has_work(call) else response
        finally:
            current_call.reset(outer)

    def _before_view(self, request: HttpRequest, *_: Any) -> Optional[HttpResponse]:
        return incoming.answer_after_login(call_of(request))

    async def _before_async_view(self, request: HttpRequest, *_: Any) -> Optional[HttpResponse]:
        return None if call_of(request).login is None else await sync_to_async(self._before_view)(request)


def _begin(request: HttpRequest) -> Call:
    # A stranger's request does this too, so that their login finds a new copy.
    adapter = adapters.get()
    adapter.keeper.refresh_if_due()
    return begin_call(adapter, request)

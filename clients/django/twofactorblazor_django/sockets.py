"""For Django Channels: judges a socket when it opens, and after each refresh of the roster."""
from __future__ import annotations

import asyncio
from typing import Any, Awaitable, Callable, Optional

from channels.db import database_sync_to_async
from django.contrib.auth.models import AnonymousUser
from django.core.exceptions import ImproperlyConfigured

from . import holding, sessions
from .adapter import adapters
from .call import current_socket_session
from .protocol.sign_in import SignIn

Message = dict[str, Any]
Receive = Callable[[], Awaitable[Message]]
Send = Callable[[Message], Awaitable[None]]

CLOSE_CODE = 4401
LOOK_EVERY = 1.0


class TwoFactorSocketMiddleware:
    """Put it right inside ``AuthMiddlewareStack``."""

    def __init__(self, inner: Callable[[dict[str, Any], Receive, Send], Awaitable[None]]) -> None:
        self.inner = inner

    async def __call__(self, scope: dict[str, Any], receive: Receive, send: Send) -> None:
        if "session" not in scope or "user" not in scope:
            raise ImproperlyConfigured("Put TwoFactorSocketMiddleware inside AuthMiddlewareStack.")

        scope = await database_sync_to_async(_judged)(scope)
        outer = current_socket_session.set(scope["session"])
        try:
            if scope["type"] == "websocket":
                await self._serve_watched(scope, Socket(receive, send))
            else:
                await self.inner(scope, receive, send)
        finally:
            current_socket_session.reset(outer)

    async def _serve_watched(self, scope: dict[str, Any], socket: Socket) -> None:
        watch = asyncio.ensure_future(_close_when_it_no_longer_passes(scope["session"], socket))
        try:
            await self.inner(scope, socket.receive, socket.send)
        finally:
            watch.cancel()


class Socket:
    """Once it is closed, nothing more passes in either direction, whatever the other end does."""

    def __init__(self, receive: Receive, send: Send) -> None:
        self._receive = receive
        self._send = send
        self._closed: asyncio.Future[None] = asyncio.get_running_loop().create_future()

    async def close(self) -> None:
        self._closed.set_result(None)
        await asyncio.shield(self._send({"type": "websocket.close", "code": CLOSE_CODE}))

    async def send(self, message: Message) -> None:
        if not self._closed.done():
            await self._send(message)

    async def receive(self) -> Message:
        arrival = asyncio.ensure_future(self._receive())
        either: list[asyncio.Future[Any]] = [arrival, self._closed]
        try:
            await asyncio.wait(either, return_when=asyncio.FIRST_COMPLETED)
        finally:
            arrival.cancel()

        return {"type": "websocket.disconnect", "code": CLOSE_CODE} if self._closed.done() else arrival.result()


def _judged(scope: dict[str, Any]) -> dict[str, Any]:
    session = scope["session"]
    was_hidden = sessions.exists(session) and sessions.is_hidden(session)
    judged = holding.settle_and_save(adapters.get(), session, None)
    if judged is None or (judged.standing.is_let_in and not was_hidden):
        return scope

    # Channels' own login() and logout() replace the user in the scope, as this does.
    user = sessions.user_of(session) if judged.standing.is_let_in else None
    return {**scope, "user": user or AnonymousUser()}


async def _close_when_it_no_longer_passes(session: Any, socket: Socket) -> None:
    tries_seen = -1
    try:
        while True:
            await asyncio.sleep(LOOK_EVERY)
            keeper, sign_in = adapters.get().keeper, _sign_in_in_view(session)
            if sign_in is None:
                continue

            keeper.refresh_if_due()
            is_news, tries_seen = keeper.tries != tries_seen, keeper.tries
            if is_news and not await database_sync_to_async(_passes)(sign_in):
                break
    except Exception:
        # A socket that cannot be judged does not stay open.
        await socket.close()
        raise

    await socket.close()


def _sign_in_in_view(session: Any) -> Optional[SignIn]:
    """The session is in memory by now."""
    return sessions.sign_in_of(session) if sessions.exists(session) and not sessions.is_hidden(session) else None


def _passes(sign_in: SignIn) -> bool:
    adapter = adapters.get()
    return adapter.judge(sign_in, adapter.keeper.roster).is_let_in

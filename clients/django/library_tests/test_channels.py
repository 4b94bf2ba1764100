from contextlib import asynccontextmanager
from unittest import mock

from asgiref.sync import sync_to_async
from asgiref.testing import ApplicationCommunicator
from channels.auth import AuthMiddlewareStack, login
from channels.generic.websocket import AsyncWebsocketConsumer
from channels.routing import ProtocolTypeRouter, URLRouter
from channels.security.websocket import OriginValidator
from django.contrib import auth
from django.contrib.auth.models import User
from django.core import checks
from django.core.exceptions import PermissionDenied
from django.test import override_settings
from django.urls import path
from tests.support import PASSWORD, AdapterTest
from twofactorblazor_django.sockets import TwoFactorSocketMiddleware

CLOSED = {"type": "websocket.close", "code": 4401}
PATIENCE = 20


class Who(AsyncWebsocketConsumer):
    async def receive(self, text_data):
        verb, _, name = text_data.partition(" ")
        if verb == "password":
            self.scope["user"] = await sync_to_async(auth.authenticate)(username=name, password=PASSWORD)
        elif verb == "login":
            await login(self.scope, await User.objects.aget(username=name), "django.contrib.auth.backends.ModelBackend")

        await self.send(getattr(self.scope["user"], "username", "") or "nobody")

    async def disconnect(self, code):
        await self.send("a last word")


def routed(stack):
    return ProtocolTypeRouter({"websocket": OriginValidator(URLRouter([path("ws", stack)]), ["*"])})


judged = routed(AuthMiddlewareStack(TwoFactorSocketMiddleware(Who.as_asgi())))
unjudged = routed(AuthMiddlewareStack(Who.as_asgi()))


async def ask(socket, text="who"):
    await socket.send_input({"type": "websocket.receive", "text": text})
    return (await socket.receive_output(PATIENCE))["text"]


class ChannelsTests(AdapterTest):
    def setUp(self):
        super().setUp()
        self.enterContext(mock.patch("twofactorblazor_django.sockets.LOOK_EVERY", 0.01))

        # It would close the connection that holds the test's transaction.
        self.enterContext(mock.patch("channels.db.close_old_connections"))

    @asynccontextmanager
    async def socket(self):
        cookies = self.client.cookies.output(attrs=[], header="", sep=";").strip().encode()
        scope = {"type": "websocket", "path": "/ws", "headers": [(b"cookie", cookies)]}
        socket = ApplicationCommunicator(judged, scope)
        await socket.send_input({"type": "websocket.connect"})
        self.assertEqual((await socket.receive_output(PATIENCE))["type"], "websocket.accept")
        yield socket
        socket.stop()

    async def who(self):
        async with self.socket() as socket:
            return await ask(socket)

    async def test_a_socket_is_judged_when_it_opens(self):
        await sync_to_async(self.client.give_password)("eve")
        self.assertEqual(await self.who(), "eve")

        self.require_factor()
        self.assertEqual(await self.who(), "nobody")

        self.set_roster(rules={})
        self.assertEqual(await self.who(), "eve")

        self.end_sign_ins(self.eve)
        self.assertEqual(await self.who(), "nobody")

    async def test_an_open_socket_is_closed_when_its_sign_in_ends_and_its_consumer_ends_unheard(self):
        await sync_to_async(self.client.sign_in)()
        async with self.socket() as socket:
            self.assertEqual(await ask(socket), "max")

            self.end_sign_ins(self.max)

            self.assertEqual(await socket.receive_output(PATIENCE), CLOSED)
            await socket.wait(PATIENCE)
            self.assertEqual((socket.future.cancelled(), socket.output_queue.empty()), (False, True))

    async def test_a_password_over_a_socket_serves_only_a_user_who_would_pass(self):
        async with self.socket() as socket:
            self.assertEqual([await ask(socket, f"password {name}") for name in ("max", "eve")], ["nobody", "eve"])

    async def test_so_does_channels_own_login_whose_socket_is_then_watched(self):
        async with self.socket() as socket:
            self.assertEqual(await ask(socket, "login eve"), "eve")
            self.require_factor()
            self.assertEqual(await socket.receive_output(PATIENCE), CLOSED)

        with self.assertRaises(PermissionDenied):
            async with self.socket() as socket:
                await socket.send_input({"type": "websocket.receive", "text": "login max"})
                await socket.wait(PATIENCE)

    def test_sockets_that_nothing_judges_stop_the_start(self):
        for application, errors in [("judged", []), ("unjudged", ["twofactorblazor.E006"])]:
            with override_settings(ASGI_APPLICATION=f"{__name__}.{application}"):
                self.assertEqual([error.id for error in checks.run_checks(tags=["security"])], errors)

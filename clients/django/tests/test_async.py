from asgiref.sync import async_to_sync
from django.core.handlers.asgi import ASGIHandler
from django.test import override_settings

from .support import CONTINUE, MINUTE, PASSWORD, AdapterTest, hand_off, location


class AsyncTests(AdapterTest):
    def get(self, url):
        """Through the ASGI handler, with the same cookies."""
        async def request():
            return await self.async_client.get(url)

        self.async_client.cookies = self.client.cookies
        return async_to_sync(request)()

    @override_settings(DEBUG=True)
    def test_django_need_not_adapt_the_middleware(self):
        with self.assertNoLogs("django.request", "DEBUG"):
            ASGIHandler()

    def test_an_async_login_is_held_released_and_ended(self):
        login = self.get(f"/async-login?username=max&password={PASSWORD.replace(' ', '+')}")
        self.assertEqual((login.content, login["TwoFactor-Location"]), (b"", CONTINUE))
        self.assertEqual(self.get("/who-async").content, b"nobody")

        self.client.come_back(self.client.open("/who"))
        self.assertEqual(self.get("/who-async").content, b"max")

        self.end_sign_ins(self.max)
        self.assertEqual(self.get("/who-async").content, b"nobody")

    def test_an_async_login_of_a_user_with_no_factor_goes_out_as_it_is(self):
        login = self.get(f"/async-login?username=eve&password={PASSWORD.replace(' ', '+')}")

        self.assertEqual((login.content, self.get("/who-async").content), (b"secret", b"eve"))

    def test_an_async_view_takes_the_decorator(self):
        self.assertEqual(location(self.client.open("/payout")), "/login?next=%2Fpayout")
        self.client.sign_in()
        self.assertEqual(self.get("/payout").content, b"payout")

        self.now += 6 * MINUTE

        self.assertEqual(self.get("/payout").status_code, 403)
        self.assertEqual(hand_off(self.client.open("/payout"))["purpose"], "step_up")

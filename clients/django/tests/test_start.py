from datetime import timedelta
from unittest import mock

from django.conf import settings
from django.core.exceptions import ImproperlyConfigured
from django.test import override_settings
from twofactorblazor_django.middleware import TwoFactorMiddleware

from .support import EXAMPLES, AdapterTest, configured


class StartTests(AdapterTest):
    def test_a_bad_setting_stops_the_start_and_is_named(self):
        cases = [
            ("KEY", None),
            ("KEY", "only thirty-one characters long"),
            ("URL", "2fa.example.com"),
            ("URL", "https://example.com/2fa"),
            ("URL", "https://example.com:port"),
            ("CLIENT_ID", " "),
            ("CLIENTID", "shop"),
            ("RECHECK_AFTER", 3600),
            ("HOLD_AFTER", timedelta(minutes=59)),
            ("SIGN_IN_ROUTES", "login"),
            ("SIGN_IN_ROUTES", ["POST /login"]),
            ("DESCRIBE", {"locale": "de"}),
        ]
        for name, value in cases:
            with self.subTest(name), configured(**{name: value}), self.assertRaisesMessage(ImproperlyConfigured, name):
                TwoFactorMiddleware(print)

    def test_a_url_and_a_key_as_people_paste_them_work_like_clean_ones(self):
        with configured(URL=" HTTPS://Login.Example.com:443/ ", KEY=EXAMPLES["key"] + "\n"):
            left = self.client.set_out()
            self.client.come_back(left)

        self.assertEqual(self.client.who(), "max")
        self.assertIn(f"url={EXAMPLES['publicUrl']}/second-step?", left["Refresh"])

    @override_settings(MIDDLEWARE=[settings.OURS, *settings.MIDDLEWARE[:2]])
    def test_out_of_its_place_it_serves_nothing_and_says_why(self):
        with self.assertRaisesMessage(ImproperlyConfigured, "after AuthenticationMiddleware"):
            self.client.who()

    @override_settings(MIDDLEWARE=settings.MIDDLEWARE[:2])
    def test_the_decorator_alone_lets_nobody_in(self):
        with self.assertRaisesMessage(ImproperlyConfigured, "TwoFactorMiddleware"):
            self.client.get("/payout")

    def test_rest_frameworks_default_login_is_warned_of(self):
        with mock.patch.object(settings, "INSTALLED_APPS", ["rest_framework"]), self.assertLogs() as log:
            TwoFactorMiddleware(print)

        self.assertEqual(len(log.output), 1)
        self.assertIn("BasicAuthentication", log.output[0])

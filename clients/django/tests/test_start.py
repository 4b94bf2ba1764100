from datetime import timedelta
from unittest import mock

from django.conf import settings
from django.core import checks
from django.core.exceptions import ImproperlyConfigured
from django.test import override_settings
from twofactorblazor_django.adapter import adapters
from twofactorblazor_django.conf import read_conf
from twofactorblazor_django.middleware import TwoFactorMiddleware

from .support import AdapterTest

GOOD = {"URL": "https://login.example.com", "CLIENT_ID": "shop", "KEY": "a key that is just long enough to do"}
SESSIONS, AUTHENTICATION, OURS, MESSAGES = settings.MIDDLEWARE


class StartTests(AdapterTest):
    def assert_stops(self, words, **changes):
        """Both ``manage.py`` and a production server."""
        with override_settings(**{"TWO_FACTOR": GOOD, **changes}):
            with mock.patch.multiple(adapters, stand_in=None, stand_in_settings={}):
                self.assertRaisesMessage(ImproperlyConfigured, words, TwoFactorMiddleware, print)
                self.assertIn(words, " ".join(error.msg for error in checks.run_checks(tags=["security"])))

    def test_a_bad_setting_stops_the_start_and_is_named(self):
        cases = [
            ("KEY", None),
            ("KEY", "only thirty-one characters long"),
            ("URL", "2fa.example.com"),
            ("URL", "https://example.com/2fa"),
            ("URL", "https://example.com:port"),
            ("CLIENT_ID", " "),
            ("CLIENTID", "shop"),
            ("MAX_ROSTER_AGE", 3600),
            ("ROSTER_FOLDER", "here"),
            ("SIGN_IN_ROUTES", "login"),
            ("SIGN_IN_ROUTES", ["POST /login"]),
            ("KNOWINGLY_OPEN", True),
            ("DESCRIBE", {"locale": "de"}),
            ("USERS", "shop.no_such_function"),
        ]
        for name, value in cases:
            with self.subTest(name):
                self.assert_stops(f'["{name}"]', TWO_FACTOR={**GOOD, name: value})

    def test_a_setting_of_the_old_protocol_is_said_to_be_gone(self):
        for name in ("RECHECK_AFTER", "HOLD_AFTER"):
            self.assert_stops(f'["{name}"] is gone', TWO_FACTOR={**GOOD, name: timedelta(hours=1)})

    def test_a_url_and_a_key_as_people_paste_them_work_like_clean_ones(self):
        pasted = {**GOOD, "URL": " HTTPS://Login.Example.com:443/ ", "KEY": GOOD["KEY"] + "\n"}

        self.assertEqual(read_conf(pasted), read_conf(GOOD))

    def test_a_middleware_out_of_its_place_stops_the_start(self):
        for order in ([OURS, SESSIONS, AUTHENTICATION], [SESSIONS, AUTHENTICATION, MESSAGES, OURS], [SESSIONS]):
            self.assert_stops("right after AuthenticationMiddleware", MIDDLEWARE=order)

    def test_so_does_a_backend_that_is_missing_late_or_alone(self):
        ours, djangos = settings.AUTHENTICATION_BACKENDS
        for backends in ([djangos], [djangos, ours], [ours]):
            self.assert_stops("first in AUTHENTICATION_BACKENDS", AUTHENTICATION_BACKENDS=backends)

    def test_so_does_an_app_that_is_not_installed(self):
        self.assert_stops("to INSTALLED_APPS", INSTALLED_APPS=settings.INSTALLED_APPS[:-1])

    def test_so_does_having_nowhere_to_spend_a_verdict(self):
        self.assert_stops(
            "DummyCache",
            SESSION_ENGINE="django.contrib.sessions.backends.signed_cookies",
            CACHES={"default": {"BACKEND": "django.core.cache.backends.dummy.DummyCache"}},
        )

    @override_settings(MIDDLEWARE=[SESSIONS, AUTHENTICATION])
    def test_the_decorator_alone_lets_nobody_in(self):
        self.assertRaisesMessage(ImproperlyConfigured, "TwoFactorMiddleware", self.client.get, "/payout")

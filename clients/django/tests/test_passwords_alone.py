from base64 import b64encode
from unittest import mock

from django.conf import settings
from django.contrib import auth
from django.contrib.auth.backends import ModelBackend
from django.contrib.auth.models import User
from django.test import override_settings
from twofactorblazor_django.protocol.roster import DISABLED

from .support import CONTINUE, PASSWORD, AdapterTest, Browser, configured

DJANGOS = "django.contrib.auth.backends.ModelBackend"


class OnlyByToken:
    def authenticate(self, request, token):
        raise AssertionError("It takes no password.")


class PasswordsAloneTests(AdapterTest):
    def test_a_view_that_makes_no_session_answers_only_a_user_who_would_pass(self):
        refused = self.client.give_password("max", "/token")

        self.assertEqual((refused.status_code, list(refused.json())), (403, ["detail"]))
        self.assertEqual(self.client.give_password("eve", "/token").json(), {"token": "secret"})

    def test_so_does_one_that_makes_a_session_and_ends_it_again(self):
        answers = [self.client.give_password(user, "/chatty-login?undo").status_code for user in ("max", "eve")]

        self.assertEqual(answers, [403, 200])

    def test_so_does_one_that_hands_the_work_to_another_thread(self):
        for login in ("/pool", "/pool?session"):
            with self.subTest(login):
                answers = [Browser().give_password(user, login).content for user in ("max", "eve")]

                self.assertEqual([b"secret" in answer for answer in answers], [False, True])

    def test_so_does_one_that_only_descends_from_a_stock_login_or_has_its_name(self):
        for login in ("/token-form", "/named-token"):
            with self.subTest(login):
                answers = [Browser().give_password(user, login).status_code for user in ("max", "eve")]

                self.assertEqual(answers, [403, 200])

    def test_a_login_form_takes_a_password_that_a_proxy_in_front_has_asked_for_too(self):
        basic = "Basic " + b64encode(f"max:{PASSWORD}".encode()).decode()

        answer = self.client.give_password(login="/own-form", HTTP_AUTHORIZATION=basic)

        self.assertEqual((answer.status_code, answer["TwoFactor-Location"]), (302, CONTINUE))

    def test_a_redirect_goes_out_without_the_views_cookies(self):
        answer = self.client.give_password("max", "/chatty-login?undo&redirect")

        self.assertEqual((answer["Location"], "token" in answer.cookies), ("/who", False))

    def test_a_rule_or_being_disabled_refuses_too_but_an_old_ending_does_not(self):
        self.end_sign_ins(self.eve)
        self.assertEqual(self.client.give_password("eve", "/token").status_code, 200)

        self.require_factor()
        self.assertEqual(self.client.give_password("eve", "/token").status_code, 403)

        self.set_roster(rules={})
        self.set_entry(self.eve, status=DISABLED)
        self.assertEqual(self.client.give_password("eve", "/token").status_code, 403)

    def test_only_the_users_own_session_that_has_passed_may_confirm_the_password(self):
        held, eve = Browser(), Browser()
        held.give_password()
        eve.give_password("eve")
        self.client.sign_in()

        answers = [browser.give_password("max", "/token").status_code for browser in (held, eve, self.client)]

        self.assertEqual(answers, [403, 403, 200])

    def test_a_route_can_be_knowingly_open(self):
        with configured(KNOWINGLY_OPEN=["token"]):
            self.assertEqual(self.client.give_password("max", "/token").status_code, 200)

    def test_a_password_is_checked_once_and_a_wrong_one_is_reported_once(self):
        failures = []
        self.listen(auth.user_login_failed, lambda **_: failures.append(1))

        with mock.patch.object(User, "check_password", return_value=False) as check:
            answer = self.client.give_password("max", "/token")

        self.assertEqual((answer.content, check.call_count, failures), (b"wrong", 1, [1]))

    @override_settings(AUTHENTICATION_BACKENDS=[settings.OUR_BACKEND, f"{__name__}.OnlyByToken", DJANGOS])
    def test_a_session_names_the_backend_that_knew_the_user(self):
        self.client.give_password("eve", "/chatty-login")
        forced = Browser()
        forced.force_login(self.eve)

        self.assertEqual({browser.session[auth.BACKEND_SESSION_KEY] for browser in (self.client, forced)}, {DJANGOS})

    def test_login_needs_a_backends_name_just_where_it_did_before(self):
        self.client.post("/link", {"username": "eve"})
        self.assertEqual(self.client.session[auth.BACKEND_SESSION_KEY], DJANGOS)

        with override_settings(AUTHENTICATION_BACKENDS=[*settings.AUTHENTICATION_BACKENDS, f"{__name__}.OnlyByToken"]):
            self.assertRaisesMessage(ValueError, "multiple", self.client.post, "/link", {"username": "eve"})

    def test_a_command_or_a_shell_is_left_alone(self):
        user = auth.authenticate(username="max", password=PASSWORD)

        self.assertIsInstance(auth.load_backend(user.backend), ModelBackend)

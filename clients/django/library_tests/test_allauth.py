import re

from allauth.socialaccount.models import SocialAccount
from allauth.usersessions.models import UserSession
from django.contrib.sessions.models import Session
from django.core import checks, mail
from django.test import override_settings
from tests.support import CONTINUE, PASSWORD, SECURITY, AdapterTest, Browser, hand_off

LOGIN = "/accounts/login/"


class AllauthTests(AdapterTest):
    def test_its_login_and_its_sign_up_are_sign_in_routes(self):
        newcomer = Browser()
        newcomer.post("/accounts/signup/", {"username": "ada", "password1": PASSWORD, "password2": PASSWORD})

        departures = [self.client.set_out(login=LOGIN), newcomer.open(SECURITY)]

        self.assertEqual([hand_off(left)["auth_time"] for left in departures], [self.now, self.now])

    @override_settings(
        ACCOUNT_EMAIL_VERIFICATION="mandatory",
        ACCOUNT_EMAIL_VERIFICATION_BY_CODE_ENABLED=True,
        ACCOUNT_SIGNUP_FIELDS=["email*", "password1*"],
    )
    def test_so_is_the_mailed_code_that_ends_a_sign_up(self):
        form = self.client.post("/accounts/signup/", {"email": "ada@example.com", "password1": PASSWORD})["Location"]

        self.client.post(form, {"code": re.search(r"^[A-Z0-9-]{6,}$", mail.outbox[0].body, re.MULTILINE)[0]})

        self.assertEqual(hand_off(self.client.open(SECURITY))["auth_time"], self.now)

    def test_a_providers_callback_has_only_the_providers_own_auth_time(self):
        SocialAccount.objects.create(user=self.max, provider="sso", uid="1")
        earlier, later = int(self.now - 500), int(self.now + 500)
        for query, expected in [({}, None), ({"auth_time": earlier}, earlier), ({"auth_time": later}, self.now)]:
            browser = Browser()
            browser.get("/callback", query)
            self.assertEqual(hand_off(browser.open("/who")).get("auth_time"), expected)

    def test_its_list_has_each_session_under_its_new_key_and_can_sign_the_others_out(self):
        # The second login drops the first session from the list, since that is still held.
        other = Browser()
        left = other.set_out(login=LOGIN)
        self.client.sign_in(login=LOGIN)
        other.come_back(left)
        keys = {browser.session.session_key for browser in (other, self.client)}
        self.assertEqual(set(UserSession.objects.values_list("session_key", flat=True)), keys)

        self.client.post("/accounts/sessions/")

        self.assertEqual((other.who(), self.client.who()), ("nobody", "max"))


class HeadlessTests(AdapterTest):
    def log_in(self, user, kind="app"):
        credentials = {"username": user, "password": PASSWORD}
        return self.client.post(f"/_allauth/{kind}/v1/auth/login", credentials, content_type="application/json")

    def seen_by(self, token):
        own = Browser().get("/_allauth/app/v1/auth/session", HTTP_X_SESSION_TOKEN=token)
        return Browser().get("/api/who", HTTP_X_SESSION_TOKEN=token).json(), own.status_code

    def test_a_browsers_login_says_nothing_and_its_key_is_no_token_until_the_verdict(self):
        login = self.log_in("max", "browser")
        self.assertEqual((login.content, login["TwoFactor-Location"]), (b"", CONTINUE))
        self.assertEqual(self.seen_by(self.client.session.session_key), ("nobody", 401))

        left = self.client.open(CONTINUE)
        self.client.come_back(left)

        self.assertEqual(self.seen_by(self.client.session.session_key), ("max", 200))
        self.assertEqual(hand_off(left)["auth_time"], self.now)

    def test_an_app_gets_no_token_and_no_session_for_a_user_who_would_be_held(self):
        login = self.log_in("max")

        self.assertEqual((login.status_code, list(login.json()), Session.objects.count()), (403, ["detail"], 0))

    def test_an_apps_token_is_judged_at_each_request(self):
        self.end_sign_ins(self.eve)
        token = self.log_in("eve").json()["meta"]["session_token"]
        self.assertEqual(self.seen_by(token), ("eve", 200))

        self.require_factor()
        self.assertEqual(self.seen_by(token), ("nobody", 401))

        self.set_roster(rules={})
        self.assertEqual(self.seen_by(token), ("eve", 200))

        self.end_sign_ins(self.eve)
        self.assertEqual(self.seen_by(token), ("nobody", 410))

    @override_settings(HEADLESS_TOKEN_STRATEGY="allauth.headless.tokens.strategies.jwt.JWTTokenStrategy")
    def test_its_jwts_stop_the_start(self):
        self.assertEqual([error.id for error in checks.run_checks(tags=["security"])], ["twofactorblazor.E006"])

from importlib import import_module

from django.conf import settings
from django.contrib import auth
from django.contrib.auth.middleware import AuthenticationMiddleware
from django.contrib.auth.models import Group
from django.test import override_settings
from twofactorblazor_django.protocol.roster import DISABLED, Rule
from twofactorblazor_django.signals import session_key_changed

from .support import (
    CONTINUE, MINUTE, PASSWORD, SECURITY, AdapterTest, Browser, configured, hand_off, location, way_back,
)

ENGINES = ("db", "cached_db", "cache", "file", "signed_cookies")
REMOTE = "django.contrib.auth.middleware.RemoteUserMiddleware"


class EagerAuthentication(AuthenticationMiddleware):
    def process_request(self, request):
        request.user = auth.get_user(request)


def stored(browser):
    return import_module(settings.SESSION_ENGINE).SessionStore(browser.cookies["sessionid"].value)


class HoldingTests(AdapterTest):
    def test_every_kind_of_session_store_is_held_and_released(self):
        self.enterContext(override_settings(SESSION_FILE_PATH=str(self.new_folder())))
        for engine in ENGINES:
            with self.subTest(engine), override_settings(SESSION_ENGINE=f"django.contrib.sessions.backends.{engine}"):
                browser = Browser()
                left = browser.set_out()
                copy = browser.copy()
                self.assertEqual(browser.who(), "nobody")

                browser.come_back(left)

                self.assertEqual((browser.who(), copy.who()), ("max", "nobody"))

    @override_settings(CACHES={"default": {"BACKEND": "django.core.cache.backends.dummy.DummyCache"}})
    def test_a_verdict_counts_once_with_a_cache_that_forgets(self):
        self.client.give_password("eve")
        verdict = way_back(self.client.open(SECURITY))
        copy = self.client.copy()

        self.assertEqual([browser.open(verdict).status_code for browser in (self.client, copy)], [200, 400])

    def test_from_its_login_on_the_store_shows_nothing_of_a_held_session(self):
        self.client.post("/cart", {"cart": "plums"})

        self.client.give_password()

        self.assertEqual([key for key in stored(self.client).keys() if not key.startswith("_twofactor")], [])

    def test_a_session_that_is_held_later_hides_its_data_and_gets_it_back(self):
        self.client.give_password("eve")
        self.client.post("/cart", {"cart": "plums"})

        self.require_factor()
        self.assertEqual((self.client.who(), self.client.get("/cart").content), ("nobody", b"empty"))
        self.assertNotIn(auth.SESSION_KEY, stored(self.client))

        self.set_roster(rules={})
        self.assertEqual((self.client.who(), self.client.get("/cart").content), ("eve", b"plums"))

    @override_settings(MIDDLEWARE=[settings.MIDDLEWARE[0], f"{__name__}.EagerAuthentication", settings.OURS])
    def test_it_is_a_strangers_even_if_its_user_is_already_loaded(self):
        self.client.give_password("eve")

        self.require_factor()

        self.assertEqual(self.client.who(), "nobody")

    def test_a_held_sessions_data_goes_to_the_same_users_next_login_and_to_no_other(self):
        self.client.post("/cart", {"cart": "plums"})
        self.client.give_password()
        self.client.sign_in()
        self.assertEqual(self.client.get("/cart").content, b"plums")

        self.client.give_password()
        self.client.give_password("eve")

        self.assertEqual((self.client.who(), self.client.get("/cart").content), ("eve", b"empty"))

    def test_a_session_from_before_the_adapter_is_judged_too(self):
        for user, before in [(self.eve, "eve"), (self.max, "nobody")]:
            browser = Browser()
            browser.force_login(user)
            session = browser.session
            del session["_twofactor"]
            session.save()
            self.assertEqual(browser.who(), before)

        left = browser.open("/who")
        browser.come_back(left)

        self.assertEqual((hand_off(left)["signed_in_at"], browser.who()), (0, "max"))

    def test_a_process_with_an_older_copy_does_not_let_in_whom_a_newer_one_has_held(self):
        self.client.give_password()

        self.now -= 10
        self.set_entry(self.max)
        self.assertEqual(self.client.who(), "nobody")

        self.now += 11
        self.assertEqual(self.client.who(), "max")

    def test_the_request_that_signs_in_lets_out_only_a_redirect_or_an_empty_answer(self):
        by_script = self.client.give_password(login="/chatty-login")
        by_form = self.client.give_password(login="/chatty-login", HTTP_SEC_FETCH_MODE="navigate")
        redirected = self.client.give_password(login="/chatty-login?redirect")

        for answer in (by_script, by_form, redirected):
            self.assertNotIn(b"secret", answer.serialize() + answer.cookies.output().encode())
            self.assertEqual(answer["TwoFactor-Location"], CONTINUE)

        self.assertEqual((by_script.status_code, location(by_form), location(redirected)), (200, CONTINUE, "/who"))

    def test_the_login_of_a_user_with_no_factor_goes_out_as_it_is(self):
        answer = self.client.give_password("eve", "/chatty-login")

        self.assertEqual((answer.json(), answer["X-Token"]), ({"token": "secret"}, "secret"))
        self.assertEqual(sorted(answer.cookies), ["sessionid", "token"])

    def test_a_disabled_users_login_lets_out_nothing(self):
        self.set_entry(self.eve, status=DISABLED)

        answer = self.client.give_password("eve", "/chatty-login")

        self.assertEqual((answer.status_code, answer.content, self.client.who()), (403, b"", "nobody"))

    @override_settings(
        AUTHENTICATION_BACKENDS=[settings.OUR_BACKEND, "django.contrib.auth.backends.RemoteUserBackend"],
        MIDDLEWARE=[*settings.MIDDLEWARE, REMOTE],
    )
    def test_a_middleware_that_signs_in_at_each_request_reaches_no_view_until_the_verdict(self):
        browser = Browser(REMOTE_USER="max")
        left = browser.open("/who")
        polled = browser.get("/who")

        browser.come_back(left)

        self.assertEqual((polled.status_code, polled["TwoFactor-Location"]), (403, CONTINUE))
        self.assertEqual((browser.who(), hand_off(left).get("auth_time")), ("max", None))
        self.assertEqual(Browser(REMOTE_USER="eve").who(), "eve")

    def test_a_user_who_is_banned_or_gets_a_new_password_on_the_way_is_signed_out(self):
        for change in ({"is_active": False}, {"password": "another hash"}):
            with self.subTest(change), configured(DESCRIBE=lambda user: {"password_version": None}):
                browser = Browser()
                left = browser.set_out()
                type(self.max).objects.update(**change)

                self.assertEqual(location(browser.come_back(left)), "/login?next=%2Fwho")
                self.assertEqual(browser.open("/who").content, b"nobody")
                self.max.save()

    def test_so_is_one_whose_password_changes_only_by_the_projects_word(self):
        details = {"password_version": 1}
        with configured(DESCRIBE=lambda user: details):
            self.client.give_password()
            details["password_version"] = 2

            self.assertEqual(location(self.client.open("/who")), "/who")
            self.assertEqual(self.client.open("/who").content, b"nobody")

    def test_a_password_change_in_a_session_keeps_its_mark(self):
        self.client.sign_in()

        self.client.post("/password", {"old_password": PASSWORD, "new_password1": "new", "new_password2": "new"})

        self.assertEqual(self.client.who(), "max")

    def test_a_held_session_can_sign_out_at_the_projects_own_page(self):
        self.client.set_out()

        self.client.post("/logout")

        self.assertEqual(self.client.open("/who").content, b"nobody")

    def test_the_project_hears_of_a_new_key_and_of_a_sign_out(self):
        heard = []
        self.listen(session_key_changed, lambda old_key, new_key, **_: heard.extend([old_key, new_key]))
        self.listen(auth.user_logged_out, lambda user, **_: heard.append(user))
        left = self.client.set_out()
        keys = [self.client.session.session_key]
        self.client.come_back(left)
        keys.append(self.client.session.session_key)

        self.end_sign_ins(self.max)

        self.assertEqual((self.client.who(), heard), ("nobody", [*keys, self.max]))

    def test_the_cookie_from_before_another_tabs_verdict_spoils_nothing_and_a_verdict_is_asked_for_again(self):
        first, second = self.client.set_out(), self.client.open("/who?tab=2")
        stale = self.client.copy()
        self.client.come_back(first)

        polled = stale.get("/who")
        again = stale.open(location(stale.open(way_back(second))))

        self.assertFalse(polled.cookies or again.cookies)
        self.assertEqual(location(self.client.open(location(again))), "/who?tab=2")

    def test_a_page_that_reads_no_session_varies_by_no_cookie(self):
        self.assertNotIn("Vary", self.client.get("/"))
        self.client.post("/cart", {"cart": "plums"})
        self.assertNotIn("Vary", self.client.get("/"))
        self.client.give_password("eve")
        self.assertNotIn("Vary", self.client.get("/"))

    def test_a_user_who_passes_costs_no_query_until_their_roles_are_due(self):
        self.require_factor("role:sellers")
        self.client.give_password("eve")
        self.eve.groups.add(Group.objects.create(name="Sellers"))

        # The session, and the view's three for its user.
        with self.assertNumQueries(4):
            self.assertEqual(self.client.who(), "eve")

        self.now += 5 * MINUTE
        self.assertEqual(self.client.who(), "nobody")

    def test_a_session_that_has_just_passed_is_judged_again_at_each_change_of_its_grounds(self):
        def let_pass(seconds):
            self.now += seconds

        changes = {
            "its entry": lambda: self.set_entry(self.eve, stamp=self.now, status=1),
            "the rules": self.require_factor,
            "the void time": lambda: self.set_roster(void=self.now + 1),
            "a rule's date": lambda: let_pass(10),
        }
        for name, change in changes.items():
            with self.subTest(name):
                self.set_entry(self.eve)
                self.set_roster(void=0, rules={"everyone": Rule(1, self.now + 6 * MINUTE + 10)})
                browser = Browser()
                browser.give_password("eve")
                let_pass(6 * MINUTE)
                self.assertEqual([browser.who(), browser.who()], ["eve", "eve"])

                change()

                self.assertEqual(browser.who(), "nobody")

    def test_so_is_one_whose_mark_comes_to_its_end(self):
        self.client.come_back(self.client.set_out(), until=self.now + 10)
        self.assertEqual([self.client.who(), self.client.who()], ["max", "max"])

        self.now += 10

        self.assertEqual(self.client.who(), "nobody")

    @override_settings(SESSION_ENGINE="django.contrib.sessions.backends.signed_cookies")
    def test_an_earlier_cookie_does_not_pass_on_the_grounds_of_a_later_one(self):
        self.client.give_password("eve")
        earlier = self.client.copy()
        self.require_factor()

        self.client.come_back(self.client.open("/who"))

        self.assertEqual([self.client.who(), earlier.who()], ["eve", "nobody"])

    def test_a_user_of_whose_roles_the_project_says_nothing_is_under_every_roles_rule(self):
        self.require_factor("role:sellers")
        with configured(DESCRIBE=lambda user: {"roles": None}):
            left = self.client.set_out("eve")
            self.client.come_back(left)

            self.assertEqual(("roles" in hand_off(left), self.client.who()), (False, "eve"))

    def test_an_impersonation_is_not_prolonged_by_the_next_and_claims_no_proof(self):
        self.client.sign_in()
        self.client.post("/impersonate", {"username": "eve"})
        self.now += 59 * MINUTE
        self.client.post("/impersonate", {"username": "eve"})
        self.assertEqual((self.client.who(), self.client.get("/proof").json()["proof"]), ("eve", "none"))

        self.now += MINUTE

        self.assertEqual(self.client.who(), "nobody")

    def test_a_held_session_can_impersonate_nobody(self):
        self.client.give_password()

        self.assertEqual(self.client.post("/impersonate", {"username": "eve"}).status_code, 403)

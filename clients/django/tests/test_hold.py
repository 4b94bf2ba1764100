from datetime import datetime, timezone

from django.conf import settings
from django.contrib import auth
from django.contrib.auth.models import Group
from django.test import override_settings

from .support import MINUTE, PASSWORD, AdapterTest, Browser, configured, hand_off, location, way_back

REMOTE = "django.contrib.auth.middleware.RemoteUserMiddleware"
BEFORE, AFTER = settings.MIDDLEWARE[:2], settings.MIDDLEWARE[3:]


def look_user_up(get_response):
    def middleware(request):
        request.early_name = request.user.get_username()
        return get_response(request)

    return middleware


class HoldTests(AdapterTest):
    def test_every_kind_of_session_store_is_held_and_released(self):
        for engine in ("db", "cache", "signed_cookies"):
            with self.subTest(engine), override_settings(SESSION_ENGINE=f"django.contrib.sessions.backends.{engine}"):
                browser = Browser()
                left = browser.set_out()
                copy = browser.copy()
                self.assertEqual(browser.who(), "nobody")

                browser.come_back(left)

                self.assertEqual((browser.who(), copy.who()), ("max", "nobody"))

    def test_a_session_is_a_strangers_to_other_readers_from_the_login_on(self):
        self.client.post("/login", {"username": "max", "password": PASSWORD})

        self.assertFalse(auth.get_user(self.client).is_authenticated)

    @override_settings(MIDDLEWARE=[*BEFORE, f"{__name__}.look_user_up", settings.OURS, *AFTER])
    def test_a_session_from_before_the_adapter_is_held_even_if_its_user_is_already_loaded(self):
        session = self.client.session
        session[auth.SESSION_KEY] = str(self.max.pk)
        session[auth.BACKEND_SESSION_KEY] = "django.contrib.auth.backends.ModelBackend"
        session[auth.HASH_SESSION_KEY] = self.max.get_session_auth_hash()
        session.save()

        self.assertEqual(self.client.who(), "nobody")
        self.client.come_back(self.client.open("/who"))
        self.assertEqual(self.client.who(), "max")

    @override_settings(AUTHENTICATION_BACKENDS=["django.contrib.auth.backends.RemoteUserBackend"])
    def test_a_middleware_that_signs_in_at_each_request_is_held_wherever_it_stands(self):
        for order in ([REMOTE, settings.OURS], [settings.OURS, REMOTE]):
            with self.subTest(order), override_settings(MIDDLEWARE=[*BEFORE, *order, *AFTER]):
                browser = Browser(REMOTE_USER="max")
                self.assertEqual(browser.who(), "nobody")
                left = browser.open("/who")
                self.assertEqual(browser.who(), "nobody")

                browser.come_back(left)

                self.assertEqual((browser.who(), hand_off(left).get("auth_time")), ("max", None))

    def test_only_a_sign_in_route_gives_an_auth_time(self):
        cases = [
            (None, "/login", True),
            (None, "/admin/login/", True),
            (None, "/link", False),
            (["link"], "/link", True),
            (["/link"], "/link", True),
            (["link"], "/login", False),
        ]
        for listed, route, gives in cases:
            with self.subTest(listed=listed, route=route), configured(SIGN_IN_ROUTES=listed):
                self.assertEqual("auth_time" in hand_off(Browser().set_out(login=route)), gives)

    def test_a_hand_off_has_the_groups_and_flags_as_roles_and_no_address(self):
        self.max.groups.add(Group.objects.create(name="Büro"))

        sent = hand_off(self.client.set_out())

        self.assertEqual((sent["name"], sent["roles"], sent.get("email")), ("max", ["Büro", "is_staff"], None))

    def test_the_project_can_say_more(self):
        deadline = datetime(2030, 2, 1, tzinfo=timezone.utc)
        more = {"confirmed_email": "max@example.com", "locale": "de", "required_from": deadline, "roles": ("Billing",)}

        with configured(DESCRIBE=lambda user: more):
            sent = hand_off(self.client.set_out())

        claims = [sent[name] for name in ("email", "locale", "required_from", "roles")]
        self.assertEqual(claims, ["max@example.com", "de", 1896134400, ["Billing"]])

    def test_a_password_change_keeps_the_mark_and_gives_a_new_version(self):
        left = self.client.set_out()
        self.client.come_back(left)

        self.client.post("/password", {"old_password": PASSWORD, "new_password1": "new", "new_password2": "new"})

        self.assertEqual(self.client.who(), "max")
        later = self.client.open("/.twofactor/security")
        self.assertNotEqual(hand_off(later)["password_version"], hand_off(left)["password_version"])

    def test_a_user_who_is_banned_on_the_way_gets_no_mark_and_is_signed_out(self):
        left = self.client.set_out()
        self.max.is_active = False
        self.max.save()

        self.assertEqual(self.client.come_back(left).status_code, 400)
        self.assertEqual(location(self.client.open("/who")), "/who")
        self.assertEqual(self.client.open("/who").content, b"nobody")

    def test_a_held_session_can_sign_out(self):
        self.client.set_out()

        self.client.post("/logout")

        self.assertEqual(self.client.open("/who").content, b"nobody")

    def test_setting_out_does_not_write_the_session(self):
        self.assertNotIn(settings.SESSION_COOKIE_NAME, self.client.set_out().cookies)

    def test_the_cookie_from_before_another_tabs_verdict_spoils_nothing_and_a_verdict_is_asked_for_again(self):
        first, second = self.client.set_out(), self.client.open("/who?tab=2")
        stale = self.client.copy()
        self.client.come_back(first)

        polled = stale.get("/who")
        again = stale.open(location(stale.open(way_back(second))))

        self.assertFalse(polled.cookies or again.cookies)
        self.assertEqual(location(self.client.open(location(again))), "/who?tab=2")

    def test_a_held_session_on_a_login_page_goes_on_to_where_it_wanted(self):
        for page, wanted in [("/login?next=/who", "/who"), ("/admin/login/?next=/admin/", "/admin/"), ("/login", "/")]:
            self.client.set_out()
            self.assertEqual(location(self.client.come_back(self.client.open(page))), wanted)

    @override_settings(ROOT_URLCONF="tests.admin_urls", LOGIN_URL="/accounts/login/")
    def test_a_project_that_is_only_an_admin_site_is_never_sent_to_a_missing_page(self):
        self.client.set_out(login="/admin/login/")
        self.assertEqual(location(self.client.open("/.twofactor/cancel")), "/admin/")

        self.client.set_out(login="/admin/login/")
        self.assertEqual(location(self.client.open("/.twofactor/sign-in-again")), "/admin/login/?next=%2Fwho")

    @override_settings(ROOT_URLCONF="tests.language_urls", LOGIN_URL="/accounts/login/")
    def test_a_project_with_languages_in_its_paths_is_not_taken_for_one_of_those(self):
        self.client.set_out(login="/en-us/accounts/login/")
        self.assertEqual(location(self.client.open("/.twofactor/cancel")), "/")

        self.client.set_out(login="/en-us/accounts/login/")
        self.assertEqual(location(self.client.open("/.twofactor/sign-in-again")), "/accounts/login/?next=%2Fwho")

    def test_a_strangers_page_does_not_vary_by_cookie(self):
        self.assertNotIn("Vary", self.client.get("/"))

    def test_an_async_view_takes_the_decorator(self):
        self.assertEqual(location(self.client.open("/payout")), "/login?next=%2Fpayout")
        self.client.sign_in()
        self.assertEqual(self.client.open("/payout").content, b"payout")

        self.now += 6 * MINUTE

        self.assertEqual(hand_off(self.client.open("/payout"))["purpose"], "step_up")

    def test_an_impersonation_rests_on_the_staffs_mark_and_can_touch_no_factor(self):
        left = self.client.set_out()
        self.assertEqual(self.client.post("/impersonate", {"username": "eve"}).status_code, 403)
        self.client.come_back(left)

        self.client.post("/impersonate", {"username": "eve"})

        self.assertEqual(self.client.who(), "eve")
        self.assertEqual([self.client.open(url).status_code for url in ("/payout", "/.twofactor/security")], [403, 403])
        self.now += 60 * MINUTE
        self.assertEqual(self.client.who(), "nobody")
        self.assertEqual(location(self.client.open("/who")), "/who")
        self.assertEqual(self.client.open("/who").content, b"nobody")

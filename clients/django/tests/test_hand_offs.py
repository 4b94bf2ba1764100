from datetime import date, datetime, timezone

from django.conf import settings
from django.contrib import auth
from django.contrib.auth.models import Group, User
from django.core.exceptions import ImproperlyConfigured
from django.test import override_settings
from django.utils import translation
from twofactorblazor_django import sign_in_routes
from twofactorblazor_django.adapter import adapters

from .support import MINUTE, PASSWORD, SECURITY, AdapterTest, Browser, configured, hand_off

LOCALE = "django.middleware.locale.LocaleMiddleware"
REMEMBER_ME = f"{__name__}.remember_me"


def remember_me(get_response):
    def middleware(request):
        if "remembered" in request.COOKIES and request.user.is_anonymous:
            auth.login(request, User.objects.get(username=request.COOKIES["remembered"]))

        return get_response(request)

    return middleware


class HandOffTests(AdapterTest):
    def version(self):
        return hand_off(Browser().set_out())["password_version"]

    def test_only_a_sign_in_route_gives_an_auth_time(self):
        cases = [
            (None, "/login", True),
            (None, "/admin/login/", True),
            (None, "/link", False),
            (["link"], "/link", True),
            (["/link"], "/link", True),
            (["verify/<token>"], "/verify/abc", True),
            (["/verify/<token>"], "/verify/abc", True),
            (["link"], "/login", False),
        ]
        for listed, route, gives in cases:
            with self.subTest(listed=listed, route=route), configured(SIGN_IN_ROUTES=listed):
                self.assertEqual("auth_time" in hand_off(Browser().set_out(login=route)), gives)

    @override_settings(MIDDLEWARE=[*settings.MIDDLEWARE, REMEMBER_ME])
    def test_remember_me_gives_none_even_in_a_request_to_the_login(self):
        self.client.cookies["remembered"] = "eve"

        self.client.post("/admin/login/", {"username": "eve", "password": "a guess"})

        self.assertNotIn("auth_time", hand_off(self.client.open(SECURITY)))

    @override_settings(MIDDLEWARE=[*settings.MIDDLEWARE, REMEMBER_ME])
    def test_nor_does_it_take_a_held_sessions_away(self):
        self.client.give_password()
        self.client.cookies["remembered"] = "max"

        self.client.get("/who")

        self.assertEqual(hand_off(self.client.open("/who")).get("auth_time"), self.now)

    def test_another_route_is_logged_once_by_its_pattern(self):
        sign_in_routes._log_once.cache_clear()

        with self.assertLogs("twofactorblazor_django") as log:
            self.client.give_password(login="/verify/secret")
            self.client.give_password(login="/verify/secret")

        self.assertEqual(["(/verify/<token>)" in line and "secret" not in line for line in log.output], [True])

    def test_the_project_can_note_a_first_factor_at_a_login_or_later_but_not_for_a_held_session(self):
        self.client.post("/link", {"username": "max", "confirmed": "yes"})
        signed_in_at = self.now
        self.now += MINUTE
        self.client.post("/confirm")
        left = self.client.open("/who")
        self.client.come_back(left)

        self.client.post("/confirm")

        self.assertEqual(hand_off(left)["auth_time"], signed_in_at)
        self.assertEqual(hand_off(self.client.open(SECURITY))["auth_time"], self.now)

    def test_it_has_the_groups_and_flags_as_roles_and_no_address(self):
        self.max.groups.add(Group.objects.create(name="Büro"))

        sent = hand_off(self.client.set_out())

        self.assertEqual((sent["name"], sent["roles"], sent.get("email")), ("max", ["Büro", "is_staff"], None))

    @override_settings(TIME_ZONE="UTC")
    def test_the_project_can_say_more(self):
        for deadline in (datetime(2030, 2, 1, tzinfo=timezone.utc), datetime(2030, 2, 1), date(2030, 2, 1)):
            more = {"confirmed_email": "max@example.com", "locale": "de", "required_from": deadline}
            more.update(roles={"Billing"}, organisations=[{"id": 7, "name": "Acme", "admin": True}])
            with self.subTest(deadline), configured(DESCRIBE=lambda user: more):
                sent = hand_off(Browser().set_out())

                claims = [sent[name] for name in ("email", "locale", "required_from", "roles")]
                self.assertEqual(claims, ["max@example.com", "de", 1896134400, ["Billing"]])
                self.assertEqual(sent["orgs"], [{"id": "7", "name": "Acme", "admin": True, "managed": False}])

    def test_a_wrong_detail_is_named(self):
        for name, value in [("email", "a@b.c"), ("roles", "Billing"), ("organisations", [7]), ("required_from", "May")]:
            with self.subTest(name), configured(DESCRIBE=lambda user: {name: value}):
                self.assertRaisesMessage(ImproperlyConfigured, f'"{name}"', Browser().give_password)

    def test_the_language_is_the_requests_wherever_the_project_chooses_one(self):
        self.addCleanup(translation.deactivate)
        ours = settings.MIDDLEWARE
        for middleware, locale in [(ours, None), ([ours[0], LOCALE, *ours[1:]], "de"), ([*ours, LOCALE], "de")]:
            with self.subTest(middleware), override_settings(MIDDLEWARE=middleware):
                self.assertEqual(hand_off(Browser(HTTP_ACCEPT_LANGUAGE="de").set_out()).get("locale"), locale)

    def test_a_rehash_keeps_the_passwords_version(self):
        first, hashed = self.version(), self.max.password

        with override_settings(PASSWORD_HASHERS=["tests.hashers.Upgraded"]):
            self.assertEqual([self.version(), self.version()], [first, first])
            self.max.refresh_from_db()
            self.assertNotEqual(self.max.password, hashed)

        self.assertEqual(self.version(), first)

    def test_a_new_password_has_a_new_version_even_in_place_of_an_outdated_hash(self):
        first = self.version()

        with override_settings(PASSWORD_HASHERS=["tests.hashers.Upgraded"]):
            self.max.set_password(PASSWORD)
            self.max.save(update_fields=["password"])

            self.assertNotEqual(self.version(), first)

    def test_a_version_that_was_made_under_another_key_is_left_out(self):
        self.client.give_password("eve")

        adapters.stand_in_settings["KEY"] = "the key that follows it, just as long"
        adapters.forget()

        self.assertNotIn("password_version", hand_off(self.client.open(SECURITY)))

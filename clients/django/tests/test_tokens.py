from unittest import mock

from twofactorblazor_django.protocol.roster import DISABLED
from twofactorblazor_django.testing import StandIn

from .support import MINUTE, PASSWORD, AdapterTest, hand_off, location


class TokenTests(AdapterTest):
    def ask(self, user="max", **more):
        return self.client.post("/begin", {"username": user, "password": PASSWORD, **more}).content.decode()

    def begin(self, user="max", **more):
        return self.client.open(self.ask(user, **more))

    def finish(self, browser=None, **purpose):
        return (browser or self.client).post("/finish", purpose).json()

    def come_back(self, departure, **changes):
        """With no session, it is first asked for again."""
        return self.client.open(location(self.client.come_back(departure, **changes)))

    def test_it_finishes_once_and_only_after_the_verdict(self):
        left = self.begin()
        self.assertEqual((self.finish(), hand_off(left)["auth_time"]), ({}, self.now))

        self.assertEqual(location(self.come_back(left)), "/#/home")
        copy = self.client.copy()

        expected = {"user_id": str(self.max.pk), "proof": "passkey", "factor_given_at": self.now, "purpose": "sign_in"}
        self.assertEqual((self.finish(), self.finish(copy), self.client.who()), (expected, {}, "nobody"))

    def test_a_user_with_no_factor_needs_no_trip_unless_they_are_disabled(self):
        self.assertEqual((self.ask("eve"), list(self.client.cookies)), ("a token", []))

        self.set_entry(self.eve, status=DISABLED)

        self.assertEqual(self.ask("eve"), "/_twofactor/begin")

    def test_a_yes_is_gone_after_two_minutes_or_when_the_next_person_begins(self):
        self.come_back(self.begin())
        self.now += 2 * MINUTE + 1
        self.assertEqual(self.finish(), {})

        self.come_back(self.begin())
        self.ask("eve")
        self.assertEqual(self.finish(), {})

    def test_a_user_who_is_banned_or_gets_a_new_password_on_the_way_earns_no_token(self):
        for change in ({"is_active": False}, {"password": "another hash"}):
            with self.subTest(change):
                self.max.save()
                left = self.begin()
                type(self.max).objects.update(**change)

                self.assertEqual(location(self.come_back(left)), "/?twofactor=sign-in-again#/home")
                self.assertEqual(self.finish(), {})

    def test_while_the_server_cannot_be_reached_a_page_says_so_and_try_again_makes_the_trip(self):
        with mock.patch.object(StandIn, "is_unreachable", True):
            page = self.begin()
            self.assertEqual(page.status_code, 503)

            left = self.client.open(page.context["try_again_url"])

        self.assertEqual(hand_off(left)["sub"], str(self.max.pk))

    def test_no_other_cookie_of_ours_passes_for_a_yes(self):
        self.ask()

        self.client.cookies["twofactor.passed"] = self.client.cookies["twofactor.begun"].value

        self.assertEqual(self.finish(), {})

    def test_a_visit_to_the_settings_is_no_first_factor_and_finishes_no_sign_in(self):
        self.set_roster(correction=100)
        left = self.begin("eve", purpose="security", since=5000)

        self.come_back(left)

        self.assertEqual((hand_off(left).get("auth_time"), hand_off(left)["signed_in_at"]), (None, 5100))
        self.assertEqual((self.finish(), self.finish(purpose="security")["purpose"]), ({}, "security"))

    def test_the_script_hears_of_the_ways_back_with_no_yes(self):
        for outcome, word in [("cancelled", "cancel"), ("ended", "sign-in-again"), ("sign_in_again", "sign-in-again")]:
            self.assertEqual(location(self.come_back(self.begin(), outcome=outcome)), f"/?twofactor={word}#/home")
            self.assertEqual(self.finish(), {})

    def test_a_visit_goes_on_after_a_new_sign_in_and_then_earns_a_token(self):
        self.come_back(self.begin("eve", purpose="security"), outcome="sign_in_again")

        left = self.begin("eve")
        self.come_back(left)

        self.assertEqual((hand_off(left)["purpose"], hand_off(left)["auth_time"]), ("security", self.now))
        self.assertEqual(self.finish()["purpose"], "sign_in")

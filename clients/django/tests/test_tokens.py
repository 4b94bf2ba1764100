from django.core import signing

from .support import EXAMPLES, MINUTE, AdapterTest, hand_off, location


class TokenTests(AdapterTest):
    def begin(self, user="max", **more):
        return self.client.open(self.client.post("/begin", {"username": user, **more}).content.decode())

    def finish(self, browser=None):
        return (browser or self.client).post("/finish").json()

    def come_back(self, url):
        """With no session, it is first asked for again."""
        return self.client.open(location(self.client.open(url)))

    def passes(self, departure):
        return self.client.open(location(self.client.come_back(departure)))

    def test_it_finishes_once_and_only_after_the_verdict(self):
        left = self.begin()
        self.assertEqual((self.finish(), hand_off(left)["auth_time"]), ({}, self.now))

        self.assertEqual(location(self.passes(left)), "/#/home")
        copy = self.client.copy()

        expected = {"user_id": "42", "proof": "passkey", "factor_given_at": self.now, "purpose": "sign_in"}
        self.assertEqual((self.finish(), self.finish(copy), self.client.who()), (expected, {}, "nobody"))

    def test_a_yes_is_gone_after_two_minutes_or_when_the_next_person_begins(self):
        self.passes(self.begin())
        self.now += 2 * MINUTE + 1
        self.assertEqual(self.finish(), {})

        self.passes(self.begin())
        self.begin("eve")
        self.assertEqual(self.finish(), {})

    def test_no_other_cookie_of_ours_passes_for_a_yes(self):
        self.client.post("/begin", {"username": "max"})

        self.client.cookies[".twofactor.passed"] = self.client.cookies[".twofactor.begun"].value

        self.assertEqual(self.finish(), {})

    def test_a_visit_to_the_settings_is_no_first_factor_and_says_what_it_was(self):
        left = self.begin(purpose="security")

        self.passes(left)

        self.assertEqual((hand_off(left).get("auth_time"), self.finish()["purpose"]), (None, "security"))

    def test_the_script_hears_of_the_ways_back_with_no_verdict(self):
        for route in ("cancel", "sign-in-again"):
            self.begin()
            self.assertEqual(location(self.come_back(f"/.twofactor/{route}")), f"/?twofactor={route}#/home")

    def test_the_protocols_examples(self):
        for name, token in {"the good one": EXAMPLES["verdict"], **EXAMPLES["refuse"]}.items():
            with self.subTest(name):
                # The trip's cookie is signed anew, under the example's nonce.
                own, examples = (f".twofactor.trip.{claims['nonce']}" for claims in (hand_off(self.begin()), EXAMPLES))
                trip = signing.loads(self.client.cookies[own].value, salt=own)
                self.client.cookies[examples] = signing.dumps(trip, salt=examples)

                self.come_back(f"/.twofactor/back?verdict={token}")

                self.assertEqual(self.finish().get("user_id"), EXAMPLES["sub"] if name == "the good one" else None)

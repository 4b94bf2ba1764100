from dataclasses import replace
from datetime import datetime, timezone
from unittest import mock

from django.contrib.auth.models import AnonymousUser, Group, User
from twofactorblazor_django.adapter import adapters
from twofactorblazor_django.protocol.roster import PASSKEY, Rule
from twofactorblazor_django.status import TwoFactorStatus, two_factor_status
from twofactorblazor_django.testing import SERVER, has_factor, pass_second_step

from .support import PASSWORD, AdapterTest, configured

OFF = TwoFactorStatus(True, False, (), False, False, 0, None, None)


def moment(seconds):
    return datetime.fromtimestamp(seconds, timezone.utc)


class StatusTests(AdapterTest):
    def test_it_tells_the_entry_the_deadline_and_the_void_time_by_the_projects_clock(self):
        self.set_entry(self.max, void=5000, status=PASSKEY, backup_codes_left=3)
        self.set_roster(correction=100, rules={"role:is_staff": Rule(1, 9000)})

        on = replace(OFF, enabled=True, factors=("passkey",), backup_codes_left=3)
        self.assertEqual(two_factor_status(self.max), replace(on, required_from=moment(9000), void_before=moment(4900)))
        self.assertEqual(two_factor_status(self.eve), OFF)

    def test_with_no_copy_that_stands_it_never_says_off(self):
        with mock.patch.object(adapters.stand_in, "stands", return_value=False):
            self.assertEqual(two_factor_status(self.eve), replace(OFF, known=False, enabled=True))

    def test_a_stranger_has_none(self):
        self.assertRaisesMessage(ValueError, "saved user", two_factor_status, AnonymousUser())

    def test_only_a_session_that_has_passed_has_a_proof(self):
        self.set_roster(correction=100)
        left = self.client.set_out()
        self.assertEqual(self.client.get("/proof").json(), {})

        self.client.come_back(left)

        self.assertEqual(self.client.get("/proof").json(), {"proof": "passkey", "factor_given_at": self.now})

    def test_a_factor_that_has_been_taken_away_since_is_no_proof_and_passes_no_step_up(self):
        self.client.sign_in()

        self.set_entry(self.max, stamp=self.now)

        self.assertEqual((self.client.who(), self.client.get("/payout").status_code), ("max", 403))
        self.assertEqual(self.client.get("/proof").json(), {"proof": "none", "factor_given_at": None})


class DirectoryTests(AdapterTest):
    def ask(self, **claims):
        request = SERVER.sign("users-request+jwt", {"nonce": "0123456789abcdef", "limit": 10, **claims}, self.now)
        return self.client.get("/_twofactor/users", HTTP_TWOFACTOR_REQUEST=request)

    def users(self):
        return SERVER.read("users+jwt", self.ask().content.decode()).get("users")

    def test_by_default_it_has_the_active_users_in_two_queries(self):
        User.objects.create_user("banned", is_active=False)
        self.eve.groups.add(Group.objects.create(name="Sellers"))

        with self.assertNumQueries(2):
            listed = [(user["name"], user["roles"]) for user in self.users()]

        self.assertEqual(listed, [("max", ["is_staff"]), ("eve", ["Sellers"])])

    def test_the_project_can_choose_them_or_have_no_directory(self):
        with configured(USERS=lambda: User.objects.filter(is_staff=True)):
            self.assertEqual([user["name"] for user in self.users()], ["max"])

        with configured(USERS=None):
            self.assertIsNone(self.users())

    def test_an_after_that_is_no_id_is_named(self):
        self.assertEqual(self.ask(after="Zoë")["TwoFactor-Refusal"], "after")


class StandInTests(AdapterTest):
    def test_a_user_has_a_factor_only_while_a_test_says_so(self):
        with has_factor(self.eve):
            self.assertTrue(self.client.login(username="eve", password=PASSWORD))
            self.assertEqual(self.client.who(), "nobody")
            pass_second_step(self.client)
            self.assertEqual((self.client.who(), self.client.get("/payout").content), ("eve", b"payout"))

        self.assertEqual(two_factor_status(self.eve), OFF)

    def test_a_client_that_is_not_signed_in_is_told_so(self):
        self.assertRaisesMessage(AssertionError, "Sign the client in", pass_second_step, self.client)

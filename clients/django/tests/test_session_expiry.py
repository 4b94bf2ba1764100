from datetime import timedelta

from django.contrib.sessions.models import Session
from django.test import override_settings
from django.utils import timezone

from .support import MINUTE, AdapterTest


@override_settings(SESSION_COOKIE_AGE=60 * MINUTE)
class SessionExpiryTests(AdapterTest):
    def minutes_left(self):
        by_cookie = round(self.client.cookies["sessionid"]["max-age"] / MINUTE)
        stored = Session.objects.get(pk=self.client.cookies["sessionid"].value).expire_date
        return by_cookie, round((stored - timezone.now()) / timedelta(minutes=1))

    def test_a_hold_and_a_verdict_keep_the_end_and_the_projects_own_write_moves_it_as_ever(self):
        self.client.give_password("eve")
        Session.objects.update(expire_date=timezone.now() + timedelta(minutes=20))

        self.set_entry(self.eve, stamp=self.now, status=1)
        left = self.client.open("/who")
        self.assertEqual(self.minutes_left(), (20, 20))

        self.client.come_back(left)
        self.assertEqual((self.client.who(), self.minutes_left()), ("eve", (20, 20)))

        self.client.post("/cart", {"cart": "plums"})
        self.assertEqual(self.minutes_left(), (60, 60))

    @override_settings(SESSION_ENGINE="django.contrib.sessions.backends.cache")
    def test_so_they_do_in_a_store_that_does_not_tell_the_end(self):
        left = self.client.set_out()
        self.now += 10 * MINUTE

        self.client.come_back(left)

        self.assertEqual(self.client.cookies["sessionid"]["max-age"], 50 * MINUTE)

    @override_settings(SESSION_EXPIRE_AT_BROWSER_CLOSE=True)
    def test_a_session_that_ends_with_the_browser_still_does(self):
        self.client.sign_in()

        self.assertEqual((self.client.who(), self.client.cookies["sessionid"]["max-age"]), ("max", ""))

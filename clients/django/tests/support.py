"""A browser that makes the server's verdicts by hand, a roster to write in, and a clock that stands still."""
import copy
import tempfile
import time
from dataclasses import replace
from pathlib import Path
from unittest import mock

import jwt
from django.contrib.auth.models import User
from django.test import Client, TestCase, override_settings
from twofactorblazor_django.adapter import adapters
from twofactorblazor_django.protocol.names import account_key
from twofactorblazor_django.protocol.roster import AUTHENTICATOR, Entry, Rule
from twofactorblazor_django.testing import CLIENT, SERVER, use_stand_in

MINUTE = 60
PASSWORD = "plum kettle orbit seventeen"
CONTINUE = "/_twofactor/continue"
SECURITY = "/_twofactor/security"

# For the system checks, which run before any test.
use_stand_in()


def configured(**settings):
    return override_settings(TWO_FACTOR=settings)


def location(response):
    return response.get("Location") or response["Refresh"].split("url=", 1)[1]


def hand_off(response):
    return jwt.decode(location(response).split("handoff=")[1], options={"verify_signature": False})


def way_back(departure, **changes):
    sent, roster = hand_off(departure), adapters.stand_in.roster
    stamp = roster.entry(account_key(CLIENT.id, sent["sub"])).stamp
    claims = {"sub": sent["sub"], "nonce": sent["nonce"], "outcome": "yes", "proof": "passkey", "stamp": stamp}
    claims.update({"auth_time": roster.now(), "rules_at": roster.now(), **changes})
    return "/_twofactor/back?verdict=" + SERVER.sign("verdict+jwt", claims, roster.now())


class Browser(Client):
    def request(self, **request):
        response = super().request(**request)
        for name in [name for name, cookie in self.cookies.items() if cookie.value == ""]:
            del self.cookies[name]

        return response

    def copy(self):
        other = Browser()
        other.cookies = copy.deepcopy(self.cookies)
        return other

    def open(self, url, **headers):
        return self.get(url, HTTP_SEC_FETCH_MODE="navigate", **headers)

    def who(self):
        return self.get("/who").content.decode()

    def give_password(self, user="max", login="/login", **headers):
        return self.post(login, {"username": user, "login": user, "password": PASSWORD}, **headers)

    def set_out(self, user="max", login="/login"):
        self.give_password(user, login)
        return self.open("/who")

    def come_back(self, departure, **changes):
        return self.open(way_back(departure, **changes))

    def sign_in(self, user="max", login="/login"):
        self.come_back(self.set_out(user, login))


class AdapterTest(TestCase):
    """Max has an authenticator, and Eve has no entry."""

    client_class = Browser

    def setUp(self):
        use_stand_in()
        self.now = float(int(time.time()))
        self.enterContext(mock.patch("time.time", lambda: self.now))
        self.max = User.objects.create_user("max", "max@example.com", PASSWORD, is_staff=True)
        self.eve = User.objects.create_user("eve", password=PASSWORD)
        self.set_entry(self.max, stamp=self.now - MINUTE, status=AUTHENTICATOR)

    def new_folder(self):
        return Path(self.enterContext(tempfile.TemporaryDirectory()))

    def listen(self, signal, receiver):
        signal.connect(receiver)
        self.addCleanup(signal.disconnect, receiver)

    def set_entry(self, user, **entry):
        adapters.stand_in.roster.accounts[account_key(CLIENT.id, str(user.pk))] = Entry(**entry).pack()

    def set_roster(self, **changes):
        adapters.stand_in.roster = replace(adapters.stand_in.roster, **changes)

    def require_factor(self, rule="everyone"):
        self.set_roster(rules={rule: Rule(self.now, self.now)})

    def end_sign_ins(self, user):
        self.now += 1
        self.set_entry(user, stamp=self.now, void=self.now)

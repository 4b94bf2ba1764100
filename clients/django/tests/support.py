"""A browser that makes the server's verdicts by hand, and a clock that stands still."""
import copy
import time
from datetime import datetime
from unittest import mock

import jwt
from django.conf import settings
from django.contrib.auth.models import User
from django.test import Client, TestCase, override_settings

EXAMPLES = settings.EXAMPLES
MINUTE = 60
PASSWORD = "plum kettle orbit seventeen"


def configured(**changes):
    return override_settings(TWO_FACTOR={**settings.TWO_FACTOR, **changes})


def location(response):
    return response.get("Location") or response["Refresh"].split("url=", 1)[1]


def hand_off(response):
    return jwt.decode(location(response).split("handoff=")[1], options={"verify_signature": False})


def way_back(departure):
    now, sent = int(time.time()), hand_off(departure)
    claims = {"iss": sent["aud"], "aud": sent["iss"], "sub": sent["sub"], "nonce": sent["nonce"], "iat": now}
    claims.update(exp=now + 120, auth_time=now, proof="passkey", resume="opaque")
    return "/.twofactor/back?verdict=" + jwt.encode(claims, EXAMPLES["key"], headers={"typ": "verdict+jwt"})


class ByTimeTime(datetime):
    @classmethod
    def now(cls, tz=None):
        return datetime.fromtimestamp(time.time(), tz)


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

    def open(self, url):
        return self.get(url, HTTP_SEC_FETCH_MODE="navigate")

    def who(self):
        return self.get("/who").content.decode()

    def set_out(self, user="max", login="/login"):
        self.post(login, {"username": user, "password": PASSWORD})
        return self.open("/who")

    def come_back(self, departure):
        return self.open(way_back(departure))

    def sign_in(self, user="max"):
        self.come_back(self.set_out(user))


class AdapterTest(TestCase):
    client_class = Browser

    def setUp(self):
        self.now = float(EXAMPLES["now"])
        self.enterContext(mock.patch("time.time", lambda: self.now))
        self.enterContext(mock.patch("jwt.api_jwt.datetime", ByTimeTime))
        self.max = User.objects.create_user("max", "max@example.com", PASSWORD, pk=int(EXAMPLES["sub"]), is_staff=True)
        self.eve = User.objects.create_user("eve", password=PASSWORD)

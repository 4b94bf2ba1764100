import base64

from django.conf import settings
from django.contrib.auth.models import Group, User
from django.core import checks
from django.test import override_settings
from django.urls import include, path
from rest_framework.authentication import BasicAuthentication
from rest_framework.authtoken.serializers import AuthTokenSerializer
from rest_framework.authtoken.views import ObtainAuthToken
from rest_framework.views import APIView
from tests.support import PASSWORD, AdapterTest, Browser, configured


class BasicByEmail(BasicAuthentication):
    def authenticate_credentials(self, userid, password, request=None):
        user = User.objects.get(email=userid)
        return (user, None) if user.check_password(password) else None


class TokenByEmail(AuthTokenSerializer):
    def validate(self, attrs):
        user = User.objects.get(email=attrs["username"])
        return {"user": user} if user.check_password(attrs["password"]) else {}


urlpatterns = [path("api/", include([
    path("orders", APIView.as_view(authentication_classes=[BasicByEmail])),
    path("token", ObtainAuthToken.as_view(serializer_class=TokenByEmail)),
]))]


def basic(user, password=PASSWORD):
    return "Basic " + base64.b64encode(f"{user}:{password}".encode()).decode()


class RestFrameworkTests(AdapterTest):
    def test_basic_refuses_a_user_who_would_be_held_before_the_view_acts(self):
        spellings = [basic("max"), basic("max").replace("Basic ", "bAsIc \t "), basic("max").replace(" ", "\x0b")]
        answers = [self.client.post("/api/who", HTTP_AUTHORIZATION=each) for each in (*spellings, basic("eve"))]

        self.assertEqual([answer.status_code for answer in answers], [401, 401, 401, 200])
        self.assertEqual([group.name for group in Group.objects.all()], ["made by eve"])

    @override_settings(AUTHENTICATION_BACKENDS=[settings.OUR_BACKEND, "django.contrib.auth.backends.RemoteUserBackend"])
    def test_a_remote_user_who_would_be_held_is_a_stranger(self):
        answers = [self.client.get("/api/who", REMOTE_USER=user).json() for user in ("max", "eve")]

        self.assertEqual(answers, ["nobody", "eve"])

    def test_obtain_auth_token_gives_none_to_a_user_who_would_be_held(self):
        refused, served = [self.client.give_password(user, "/api/token") for user in ("max", "eve")]

        self.assertEqual((refused.status_code, list(refused.json()), list(served.json())), (403, ["detail"], ["token"]))

    def test_a_view_may_sign_in_or_begin_a_second_step_even_behind_a_proxys_basic(self):
        browser = Browser(HTTP_AUTHORIZATION=basic("staging", "the proxy's password"))

        begun, signed_in = [browser.give_password(login=url) for url in ("/api/login?begin", "/api/login")]

        self.assertEqual((begun.json(), signed_in.content), ("/_twofactor/begin", b""))
        browser.come_back(browser.open("/who"))
        self.assertEqual(browser.who(), "max")

    def test_a_held_session_is_a_strangers(self):
        left = self.client.set_out()
        self.assertEqual(self.client.get("/api/who").json(), "nobody")

        self.client.come_back(left)

        self.assertEqual(self.client.get("/api/who").json(), "max")

    @override_settings(ROOT_URLCONF=__name__)
    def test_a_login_that_checks_the_password_itself_stops_the_start_until_it_is_named(self):
        found = [f"{__name__}.BasicByEmail", f"{__name__}.TokenByEmail"]

        self.assertEqual(sorted(error.msg.split()[0] for error in checks.run_checks(tags=["security"])), found)
        with configured(KNOWINGLY_OPEN=found):
            self.assertEqual(checks.run_checks(tags=["security"]), [])

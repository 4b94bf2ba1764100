from allauth.headless.contrib.rest_framework.authentication import XSessionTokenAuthentication
from allauth.socialaccount.helpers import complete_social_login
from allauth.socialaccount.models import SocialAccount, SocialLogin
from django.contrib import auth
from django.contrib.auth.models import Group, User
from django.urls import include, path
from rest_framework import authentication
from rest_framework.authtoken.views import obtain_auth_token
from rest_framework.decorators import api_view, authentication_classes
from rest_framework.response import Response
from tests import urls as plain
from twofactorblazor_django.tokens import begin_second_step

CLASSES = [
    authentication.BasicAuthentication,
    authentication.RemoteUserAuthentication,
    authentication.SessionAuthentication,
    XSessionTokenAuthentication,
]


@api_view(["GET", "POST"])
@authentication_classes(CLASSES)
def api_who(request):
    if request.method == "POST":
        Group.objects.create(name=f"made by {request.user}")

    return Response(request.user.get_username() or "nobody")


@api_view(["POST"])
@authentication_classes([])
def api_login(request):
    user = auth.authenticate(request, username=request.data["username"], password=request.data["password"])
    if "begin" in request.query_params:
        return Response(begin_second_step(request, user, "/"))

    auth.login(request, user)
    return Response("secret")


def callback(request):
    """What is left of a provider's callback once it has the provider's word."""
    said = {"id_token": {"auth_time": int(request.GET["auth_time"])}} if "auth_time" in request.GET else {}
    return complete_social_login(request, SocialLogin(User(), SocialAccount(provider="sso", uid="1", extra_data=said)))


urlpatterns = [
    *plain.urlpatterns,
    path("api/who", api_who),
    path("api/login", api_login),
    path("api/token", obtain_auth_token),
    path("callback", callback),
    path("accounts/", include("allauth.urls")),
    path("_allauth/", include("allauth.headless.urls")),
]

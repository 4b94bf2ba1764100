from contextvars import Context
from dataclasses import asdict

from asgiref.sync import sync_to_async
from django.contrib import admin, auth
from django.contrib.auth import views
from django.contrib.auth.models import User
from django.http import HttpResponse, JsonResponse
from django.shortcuts import redirect
from django.urls import path
from twofactorblazor_django.decorators import require_second_factor
from twofactorblazor_django.impersonation import impersonate
from twofactorblazor_django.sign_ins import note_first_factor
from twofactorblazor_django.status import two_factor_proof
from twofactorblazor_django.tokens import begin_second_step, finish_second_step


def named(request):
    return User.objects.get(username=request.POST["username"])


def checked(request):
    return auth.authenticate(username=request.POST["username"], password=request.POST["password"])


def who(request):
    # Three ways to read a session's user.
    by_id = User.objects.filter(pk=request.session.get(auth.SESSION_KEY)).values_list("username", flat=True)
    names = {request.user.get_username(), auth.get_user(request).get_username(), *by_id}
    return HttpResponse("".join(names) or "nobody")


async def who_async(request):
    user = await request.auser() if hasattr(request, "auser") else await sync_to_async(auth.get_user)(request)
    return HttpResponse(user.get_username() or "nobody")


def cart(request):
    if request.POST:
        request.session["cart"] = request.POST["cart"]

    return HttpResponse(request.session.get("cart", "empty"))


def link(request, token=""):
    auth.login(request, named(request))
    if "confirmed" in request.POST:
        note_first_factor(request)

    return HttpResponse()


def chatty_login(request):
    auth.login(request, checked(request))
    if "undo" in request.GET:
        auth.logout(request)

    response = redirect("/who") if "redirect" in request.GET else JsonResponse({"token": "secret"})
    response["X-Token"] = "secret"
    response.set_cookie("token", "secret")
    return response


async def async_login(request):
    credentials = {"username": request.GET["username"], "password": request.GET["password"]}
    if hasattr(auth, "alogin"):
        await auth.alogin(request, await auth.aauthenticate(request, **credentials))
    else:
        await sync_to_async(lambda: auth.login(request, auth.authenticate(request, **credentials)))()

    return HttpResponse("secret")


def token(request):
    return JsonResponse({"token": "secret"}) if checked(request) else HttpResponse("wrong", status=400)


def in_a_pool(request):
    # A pool's thread begins with such an empty context.
    user = Context().run(auth.authenticate, request, **request.POST.dict())
    if "session" in request.GET:
        Context().run(auth.login, request, user)

    return JsonResponse({"token": "secret"})


class OwnForm(views.LoginView):
    template_name = "admin/login.html"


class TokenForm(views.LoginView):
    def form_valid(self, form):
        return JsonResponse({"token": "secret"})


def confirm(request):
    note_first_factor(request)
    return HttpResponse()


def as_another(request):
    impersonate(request, named(request))
    return HttpResponse()


def proof(request):
    found = two_factor_proof(request)
    return JsonResponse(asdict(found) if found else {})


def begin(request):
    since = float(request.POST["since"]) if "since" in request.POST else None
    purpose = request.POST.get("purpose", "sign_in")
    return HttpResponse(begin_second_step(request, checked(request), "/#/home", purpose, since) or "a token")


def finish(request):
    verdict = finish_second_step(request, **request.POST.dict())
    return JsonResponse(asdict(verdict) if verdict else {})


@require_second_factor(minutes=5)
async def payout(request):
    return HttpResponse("payout")


urlpatterns = [
    path("", lambda request: HttpResponse("home")),
    path("who", who),
    path("who-async", who_async),
    path("cart", cart),
    path("login", views.LoginView.as_view(), name="login"),
    path("logout", views.LogoutView.as_view(next_page="/")),
    path("password", views.PasswordChangeView.as_view(success_url="/")),
    path("link", link, name="link"),
    path("verify/<token>", link),
    path("chatty-login", chatty_login),
    path("async-login", async_login),
    path("token", token, name="token"),
    path("pool", in_a_pool),
    path("own-form", OwnForm.as_view()),
    path("token-form", TokenForm.as_view()),
    path("named-token", token, name="account_login"),
    path("confirm", confirm),
    path("impersonate", as_another),
    path("proof", proof),
    path("begin", begin),
    path("finish", finish),
    path("payout", payout),
    path("admin/", admin.site.urls),
]

from dataclasses import asdict

from django.contrib import admin, auth
from django.contrib.auth import views
from django.contrib.auth.models import User
from django.http import HttpResponse, JsonResponse
from django.urls import path
from twofactorblazor_django.decorators import require_second_factor
from twofactorblazor_django.impersonation import impersonate
from twofactorblazor_django.tokens import begin_second_step, finish_second_step


def named(request):
    return User.objects.get(username=request.POST["username"])


def who(request):
    # The second way is that of Channels, which reads the session without any middleware of ours.
    names = {request.user.get_username(), auth.get_user(request).get_username()}
    return HttpResponse("".join(names) or "nobody")


def link(request):
    auth.login(request, named(request), "django.contrib.auth.backends.ModelBackend")
    return HttpResponse()


def as_another(request):
    impersonate(request, named(request))
    return HttpResponse()


def begin(request):
    return HttpResponse(begin_second_step(request, named(request), "/#/home", request.POST.get("purpose", "sign_in")))


def finish(request):
    verdict = finish_second_step(request)
    return JsonResponse(asdict(verdict) if verdict else {})


@require_second_factor(minutes=5)
async def payout(request):
    return HttpResponse("payout")


urlpatterns = [
    path("", lambda request: HttpResponse("home")),
    path("who", who),
    path("login", views.LoginView.as_view(), name="login"),
    path("logout", views.LogoutView.as_view(next_page="/")),
    path("password", views.PasswordChangeView.as_view(success_url="/")),
    path("link", link, name="link"),
    path("impersonate", as_another),
    path("begin", begin),
    path("finish", finish),
    path("payout", payout),
    path("admin/", admin.site.urls),
]

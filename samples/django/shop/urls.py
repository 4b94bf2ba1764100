from pathlib import Path

from django.contrib import admin
from django.contrib.auth import views
from django.contrib.auth.decorators import login_required, user_passes_test
from django.contrib.auth.models import User
from django.http import FileResponse
from django.shortcuts import redirect, render
from django.urls import include, path
from django.views.decorators.http import require_POST
from twofactorblazor_django.decorators import require_second_factor
from twofactorblazor_django.impersonation import impersonate
from twofactorblazor_django.status import two_factor_status


@login_required
def home(request):
    return render(request, "home.html")


def about(request):
    return render(request, "about.html")


@login_required
def account(request):
    return render(request, "account.html", {"two_factor": two_factor_status(request.user)})


@require_POST
@user_passes_test(lambda user: user.is_staff)
def act_as_eve(request):
    impersonate(request, User.objects.get(username="eve@example.com"))
    return redirect("/")


@require_second_factor(minutes=5)
def payout(request):
    return render(request, "payout.html")


def style(request):
    return FileResponse((Path(__file__).resolve().parents[2] / "shop.css").open("rb"))


# A reset link signs its user in, which is a way past any guard on the login form alone.
reset = views.PasswordResetConfirmView.as_view(post_reset_login=True, success_url="/")

urlpatterns = [
    path("", home),
    path("about", about),
    path("account", account),
    path("impersonate", act_as_eve),
    path("payout", payout),
    path("shop.css", style),
    path("reset/<uidb64>/<token>/", reset),
    path("", include("django.contrib.auth.urls")),
    path("login", views.LoginView.as_view(), name="login"),
    path("logout", views.LogoutView.as_view(), name="logout"),
    path("admin/", admin.site.urls),
]

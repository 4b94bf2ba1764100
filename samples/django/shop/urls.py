from pathlib import Path

from django.contrib import admin
from django.contrib.auth import views
from django.contrib.auth.decorators import login_required
from django.http import FileResponse
from django.shortcuts import render
from django.urls import include, path
from twofactorblazor_django.decorators import require_second_factor


@login_required
def home(request):
    return render(request, "home.html")


@require_second_factor(minutes=5)
def payout(request):
    return render(request, "payout.html")


def style(request):
    return FileResponse((Path(__file__).resolve().parents[2] / "shop.css").open("rb"))


# A reset link signs its user in, which is a way past any guard on the login form alone.
reset = views.PasswordResetConfirmView.as_view(post_reset_login=True, success_url="/")

urlpatterns = [
    path("", home),
    path("payout", payout),
    path("shop.css", style),
    path("reset/<uidb64>/<token>/", reset),
    path("", include("django.contrib.auth.urls")),
    path("login", views.LoginView.as_view(), name="login"),
    path("admin/", admin.site.urls),
]

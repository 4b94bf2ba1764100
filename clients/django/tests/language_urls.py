from django.conf.urls.i18n import i18n_patterns
from django.contrib import admin
from django.contrib.auth.views import LoginView
from django.urls import path

from .urls import who

urlpatterns = i18n_patterns(
    path("", who),
    path("accounts/login/", LoginView.as_view()),
    path("admin/", admin.site.urls),
)

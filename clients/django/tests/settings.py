import json
import warnings
from pathlib import Path

from django.utils.deprecation import RemovedInNextVersionWarning

# Django warns so of what its next two releases remove.
warnings.simplefilter("error", RemovedInNextVersionWarning)
warnings.simplefilter("error", PendingDeprecationWarning)

EXAMPLES = json.loads((Path(__file__).resolve().parents[3] / "docs/examples/second-step.json").read_text())
OURS = "twofactorblazor_django.middleware.TwoFactorMiddleware"
OUR_BACKEND = "twofactorblazor_django.backends.TwoFactorBackend"

SECRET_KEY = "not secret"
INSTALLED_APPS = [
    "django.contrib.admin",
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.messages",
    "django.contrib.sessions",
    "twofactorblazor_django",
]
MIDDLEWARE = [
    "django.contrib.sessions.middleware.SessionMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    OURS,
    "django.contrib.messages.middleware.MessageMiddleware",
]
AUTHENTICATION_BACKENDS = [OUR_BACKEND, "django.contrib.auth.backends.ModelBackend"]
TEMPLATES = [{
    "BACKEND": "django.template.backends.django.DjangoTemplates",
    "APP_DIRS": True,
    "OPTIONS": {"context_processors": [
        "django.template.context_processors.request",
        "django.contrib.auth.context_processors.auth",
        "django.contrib.messages.context_processors.messages",
    ]},
}]
DATABASES = {"default": {"ENGINE": "django.db.backends.sqlite3"}}
PASSWORD_HASHERS = ["tests.hashers.Cheap"]
ROOT_URLCONF = "tests.urls"
LOGIN_URL = "login"
STATIC_URL = "/static/"
USE_TZ = True

# The tests provoke these warnings.
LOGGING = {
    "version": 1,
    "disable_existing_loggers": False,
    "handlers": {"none": {"class": "logging.NullHandler"}},
    "root": {"handlers": ["none"]},
}

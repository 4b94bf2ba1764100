"""A shop on Django's own login and admin. The second factor takes an app, a middleware, a backend and a setting."""
import os

SECRET_KEY = "a sample's key, never to be used for real"
ALLOWED_HOSTS = [".localhost", "127.0.0.1"]
DEBUG = True

INSTALLED_APPS = [
    "shop",
    "django.contrib.admin",
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.sessions",
    "django.contrib.messages",
    "django.contrib.staticfiles",
    "twofactorblazor_django",
]

MIDDLEWARE = [
    "django.middleware.security.SecurityMiddleware",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "django.middleware.common.CommonMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "twofactorblazor_django.middleware.TwoFactorMiddleware",
    "django.contrib.messages.middleware.MessageMiddleware",
]

AUTHENTICATION_BACKENDS = [
    "twofactorblazor_django.backends.TwoFactorBackend",
    "django.contrib.auth.backends.ModelBackend",
]

TWO_FACTOR = {
    "URL": os.environ.get("TWOFACTOR_URL"),
    "CLIENT_ID": "shop",
    "KEY": os.environ.get("TWOFACTOR_KEY"),
    "DESCRIBE": lambda user: {"confirmed_email": user.email},
}

TEMPLATES = [{
    "BACKEND": "django.template.backends.django.DjangoTemplates",
    "APP_DIRS": True,
    "OPTIONS": {"context_processors": [
        "django.template.context_processors.request",
        "django.contrib.auth.context_processors.auth",
        "django.contrib.messages.context_processors.messages",
    ]},
}]

DATABASES = {"default": {"ENGINE": "django.db.backends.sqlite3", "NAME": "db.sqlite3"}}
ROOT_URLCONF = "shop.urls"
LOGIN_URL = LOGOUT_REDIRECT_URL = "login"
LOGIN_REDIRECT_URL = "/"
SESSION_COOKIE_SAMESITE = "Strict"
EMAIL_BACKEND = "django.core.mail.backends.console.EmailBackend"
STATIC_URL = "/static/"
USE_TZ = True

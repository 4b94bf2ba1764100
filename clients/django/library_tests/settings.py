from tests import settings as plain

globals().update({name: value for name, value in vars(plain).items() if name.isupper()})

INSTALLED_APPS = [
    *plain.INSTALLED_APPS,
    "allauth",
    "allauth.account",
    "allauth.headless",
    "allauth.socialaccount",
    "allauth.usersessions",
    "rest_framework",
    "rest_framework.authtoken",
]
MIDDLEWARE = [*plain.MIDDLEWARE, "allauth.account.middleware.AccountMiddleware"]
AUTHENTICATION_BACKENDS = [*plain.AUTHENTICATION_BACKENDS, "allauth.account.auth_backends.AuthenticationBackend"]
ROOT_URLCONF = "library_tests.urls"
ACCOUNT_EMAIL_VERIFICATION = "none"
ACCOUNT_RATE_LIMITS = False

"""What the middleware looks at when the project starts."""
import logging

from django.conf import settings

logger = logging.getLogger(__name__)

# REST framework's default has Basic in it.
REST_DEFAULTS = [
    "rest_framework.authentication.SessionAuthentication",
    "rest_framework.authentication.BasicAuthentication",
]


def warn_of_logins_with_no_session() -> None:
    if "rest_framework" not in settings.INSTALLED_APPS:
        return

    classes = getattr(settings, "REST_FRAMEWORK", {}).get("DEFAULT_AUTHENTICATION_CLASSES", REST_DEFAULTS)
    for name in map(str, classes):
        if "SessionAuthentication" not in name:
            logger.warning(
                "Sign-ins with %s get no second factor, unless its tokens are given only after finish_second_step.",
                name,
            )

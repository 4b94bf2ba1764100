"""What kind of request a browser has sent."""
from django.http import HttpRequest

FRAMES = ("iframe", "frame", "embed", "object")


def is_navigation(request: HttpRequest) -> bool:
    """The browser will show the answer as its page."""
    if "HTTP_SEC_FETCH_MODE" in request.META:
        is_framed = request.META.get("HTTP_SEC_FETCH_DEST") in FRAMES
        return bool(request.META["HTTP_SEC_FETCH_MODE"] == "navigate") and not is_framed

    # Browsers leave those out over plain HTTP, but only a navigation asks for an upgrade.
    return "HTTP_UPGRADE_INSECURE_REQUESTS" in request.META


def is_page_load(request: HttpRequest) -> bool:
    return bool(request.method == "GET") and is_navigation(request)


def is_users_own(request: HttpRequest) -> bool:
    """It was typed, or opened from a bookmark or another program, so no page's rules apply to its redirects."""
    return bool(request.META.get("HTTP_SEC_FETCH_SITE") == "none")


def is_https(request: HttpRequest) -> bool:
    """It only makes cookies Secure, so it does not matter who sent the header."""
    return bool(request.is_secure() or request.META.get("HTTP_X_FORWARDED_PROTO", "").startswith("https"))

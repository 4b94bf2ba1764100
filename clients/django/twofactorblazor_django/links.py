"""The project's own URLs."""
from __future__ import annotations

import re
from typing import Optional
from urllib.parse import urlencode

from django.conf import global_settings, settings
from django.contrib.auth import REDIRECT_FIELD_NAME
from django.contrib.auth.views import LoginView
from django.http import HttpRequest
from django.shortcuts import resolve_url
from django.urls import NoReverseMatch, ResolverMatch, get_script_prefix, is_valid_path, reverse
from django.utils.translation import get_language

from .conf import plain_origin

ROOT = "/_twofactor/"

# It goes into a cookie.
LONGEST_RETURN_URL = 2000

# Browsers read "//host" and "/\host" as another site, and drop tabs and line breaks before they look.
LOCAL_URL = re.compile(r"/(?![/\\])[!-~]*")


def url_of(route: str) -> str:
    return f"{get_script_prefix().rstrip('/')}{ROOT}{route}"


def route_back_to(route: str, return_url: str) -> str:
    return with_parameter(url_of(route), "returnUrl", return_url)


def origin(request: HttpRequest) -> str:
    return plain_origin(f"{'https' if is_https(request) else 'http'}://{request.get_host()}")


def is_https(request: HttpRequest) -> bool:
    """It does not matter who sent the header: it makes cookies Secure, and the server knows the client's origins."""
    return bool(request.is_secure() or request.META.get("HTTP_X_FORWARDED_PROTO", "").startswith("https"))


def with_parameter(url: str, name: str, value: str) -> str:
    start, hash_sign, fragment = url.partition("#")
    return f"{start}{'&' if '?' in start else '?'}{urlencode({name: value})}{hash_sign}{fragment}"


def home() -> str:
    """In a project that is only an admin site, that site."""
    root: str = get_script_prefix()
    return root if _is_served(root) else _admin("index") or root


def login_url() -> str:
    """The admin's, if the project has no login of its own."""
    url: str = resolve_url(settings.LOGIN_URL)
    has_own = url != global_settings.LOGIN_URL or _is_served(url)
    return url if has_own else _admin("login") or url


def is_login_page(request: HttpRequest, match: Optional[ResolverMatch]) -> bool:
    if not match:
        return False

    return is_stock_login(match) or request.path in _spellings(resolve_url(settings.LOGIN_URL))


def is_stock_login(match: ResolverMatch) -> bool:
    """Django's own, the admin's or allauth's."""
    is_login_view = issubclass(getattr(match.func, "view_class", object), LoginView)
    return is_login_view or (match.app_name, match.url_name) == ("admin", "login") or match.url_name == "account_login"


def local_or_home(url: Optional[str]) -> str:
    return url if url and len(url) <= LONGEST_RETURN_URL and LOCAL_URL.fullmatch(url) else home()


def here(request: HttpRequest) -> str:
    return local_or_home(request.get_full_path())


def past_the_login(request: HttpRequest) -> str:
    """A held session lands on the login page as any stranger does, but once it has passed it needs no login."""
    if is_login_page(request, is_valid_path(request.path_info, getattr(request, "urlconf", None))):
        return local_or_home(request.GET.get(REDIRECT_FIELD_NAME))

    return here(request)


def login_then(return_url: str) -> str:
    return with_parameter(login_url(), REDIRECT_FIELD_NAME, return_url)


def came_from(request: HttpRequest) -> str:
    site = f"://{request.get_host()}/"
    scheme, found, page = request.META.get("HTTP_REFERER", "").partition(site)
    is_own_page = found and scheme in ("http", "https") and ROOT not in f"/{page}"
    return local_or_home(f"/{page}") if is_own_page else home()


def _is_served(url: str) -> bool:
    prefix = get_script_prefix()
    return any(is_valid_path(path) for path in _spellings("/" + url.removeprefix(prefix).lstrip("/")))


def _spellings(path: str) -> tuple[str, str]:
    """Under ``i18n_patterns`` the first leads to the second."""
    return path, f"/{get_language()}{path}"


def _admin(page: str) -> Optional[str]:
    try:
        return str(reverse(f"admin:{page}"))
    except NoReverseMatch:
        return None

"""The few answers that the adapter gives by itself. A project can override each of their templates."""
from __future__ import annotations

import base64
import hashlib
from functools import lru_cache
from pathlib import Path
from typing import Any, Optional

from django.conf import settings
from django.http import HttpRequest, HttpResponse, HttpResponseRedirect
from django.template import Context, Engine, TemplateDoesNotExist, loader
from django.utils.cache import patch_cache_control
from django.utils.html import format_html
from django.utils.safestring import mark_safe

from . import links
from .protocol.page_loads import Router

AGAIN = "again"

# The fragment may be secret, so it waits in the tab and not on the server.
KEEP_FRAGMENT = (
    'const key = "twofactor.fragment " + document.currentScript.dataset.url;'
    "location.hash ? sessionStorage.setItem(key, location.hash) : sessionStorage.removeItem(key);"
)
RESTORE_FRAGMENT = (
    'const url = document.currentScript.dataset.url, key = "twofactor.fragment " + url;'
    "const fragment = sessionStorage.getItem(key); sessionStorage.removeItem(key);"
    'if (fragment && !url.includes("#")) location.replace(url + fragment);'
)


def make_private(response: HttpResponse) -> HttpResponse:
    response["Cache-Control"] = "no-store"
    for name in ("Expires", "Surrogate-Control", "CDN-Cache-Control"):
        del response[name]

    # Django's own cache middleware goes by this word alone.
    if "django.middleware.cache.UpdateCacheMiddleware" in settings.MIDDLEWARE:
        patch_cache_control(response, private=True)

    return response


def refuse(status: int) -> HttpResponse:
    return make_private(HttpResponse(status=status))


def redirect(url: str) -> HttpResponse:
    return _on_a_trip(HttpResponseRedirect(url))


def departure(request: HttpRequest, url: str, return_url: str) -> HttpResponse:
    """Chrome holds all the redirects after a form to that page's ``form-action``. A refresh is a new navigation."""
    return _refresh(request, "departure", url, script=KEEP_FRAGMENT, return_url=return_url)


def arrival(request: HttpRequest, url: str) -> HttpResponse:
    """A ``SameSite=Strict`` cookie would be missing after a redirect. A trip to a download ends here."""
    return _refresh(request, "arrival", url, script=RESTORE_FRAGMENT, return_url=url)


def times_asked_again(request: HttpRequest) -> int:
    return len(request.GET.getlist(AGAIN))


def ask_again(request: HttpRequest) -> HttpResponse:
    """The first time at once, and then after a second."""
    url = links.with_parameter(request.get_full_path(), AGAIN, "1")
    return _refresh(request, "departure", url, seconds=times_asked_again(request))


def load_in_full(request: HttpRequest, router: Router) -> HttpResponse:
    if router == "turbo":
        return _page(request, "reload", 200)

    response = refuse(200 if router == "htmx" else 409)
    response["HX-Redirect" if router == "htmx" else "X-Inertia-Location"] = links.here(request)
    return response


def unreachable(request: HttpRequest, route: str, return_url: str, leave_token: Optional[str]) -> HttpResponse:
    return _page(request, "unreachable", 503, try_again_url=_anyway(route, return_url), leave_token=leave_token)


def held(request: HttpRequest, leave_token: str) -> HttpResponse:
    return _page(request, "held", 200, try_again_url=_anyway("continue", links.home()), leave_token=leave_token)


def not_finished(request: HttpRequest, status: int = 400) -> HttpResponse:
    return _page(request, "not_finished", status)


def form_not_sent(request: HttpRequest) -> HttpResponse:
    return _page(request, "form_not_sent", 403, confirm_url=links.route_back_to("step-up", links.came_from(request)))


def impersonating(request: HttpRequest) -> HttpResponse:
    return _page(request, "impersonating", 403)


def _anyway(route: str, return_url: str) -> str:
    return links.with_parameter(links.route_back_to(route, return_url), "anyway", "1")


def _refresh(
    request: HttpRequest, name: str, url: str, seconds: int = 0, script: str = "", return_url: str = ""
) -> HttpResponse:
    element = format_html('<script data-url="{}">{}</script>', return_url, mark_safe(script)) if script else ""
    digest = base64.b64encode(hashlib.sha256(script.encode()).digest()).decode()
    response = _page(request, name, 200, script=element)
    response["Refresh"] = f"{seconds}; url={url}"
    response["Content-Security-Policy"] = f"script-src 'sha256-{digest}'; base-uri 'none'; frame-ancestors 'none'"
    return response


def _page(request: HttpRequest, name: str, status: int, **context: Any) -> HttpResponse:
    template = f"twofactorblazor/{name}.html"
    context.update(home_url=links.home(), leave_url=links.url_of("leave"))
    try:
        found = loader.get_template(template)
    except TemplateDoesNotExist:
        return _on_a_trip(HttpResponse(_own_engine().get_template(template).render(Context(context)), status=status))

    return _on_a_trip(HttpResponse(found.render(context, request), status=status))


@lru_cache(maxsize=1)
def _own_engine() -> Engine:
    """For a project that looks for no templates in apps."""
    return Engine(dirs=[str(Path(__file__).parent / "templates")], libraries={"i18n": "django.templatetags.i18n"})


def _on_a_trip(response: HttpResponse) -> HttpResponse:
    response["Referrer-Policy"] = "no-referrer"

    # SecurityMiddleware would add its own, which cuts a popup from its opener.
    if getattr(settings, "SECURE_CROSS_ORIGIN_OPENER_POLICY", None):
        response["Cross-Origin-Opener-Policy"] = "unsafe-none"

    return make_private(response)

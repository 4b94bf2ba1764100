"""The few answers that the adapter gives by itself."""
from django.http import HttpRequest, HttpResponse, HttpResponseRedirect
from django.utils.html import escape

from . import browser, links
from .call import Call

AGAIN = "again"

PAGE = """<!DOCTYPE html>
<html lang="en">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="light dark">
{}
</html>"""

FAILURE = """<title>Sign-in not finished</title>
<main>
<h1>We couldn't finish your sign-in</h1>
<p>The link was too old or already used, or someone has signed in or out in another tab.</p>
<p><a href="{home}">Try again</a></p>
<p><a href="{cancel}">Cancel</a></p>
</main>"""


def point_script_to(call: Call, route: str) -> str:
    call.script_location = links.url_of(route)
    return call.script_location


def refuse(status: int) -> HttpResponse:
    return _private(HttpResponse(status=status))


def redirect(url: str) -> HttpResponse:
    return _private(HttpResponseRedirect(url))


def leave(request: HttpRequest, url: str) -> HttpResponse:
    """
    To the server. Chrome holds all the redirects after a form to that page's ``form-action``, and a request does not
    say whether a form began it. A refresh is a new navigation.
    """
    return redirect(url) if browser.is_users_own(request) else _refresh(url)


def times_asked_again(request: HttpRequest) -> int:
    return len(request.GET.getlist(AGAIN))


def ask_again(request: HttpRequest) -> HttpResponse:
    """The first time at once, and then after a second."""
    return _refresh(links.with_parameter(request.get_full_path(), AGAIN, "1"), seconds=times_asked_again(request))


def failed_verdict() -> HttpResponse:
    content = FAILURE.format(home=escape(links.home()), cancel=escape(links.url_of("cancel")))
    return _private(HttpResponse(PAGE.format(content), status=400))


def _refresh(url: str, seconds: int = 0) -> HttpResponse:
    response = HttpResponse(PAGE.format('<title>…</title><link rel="icon" href="data:,">'))
    response["Refresh"] = f"{seconds}; url={url}"
    return _private(response)


def _private(response: HttpResponse) -> HttpResponse:
    response["Cache-Control"] = "no-store"
    response["Referrer-Policy"] = "no-referrer"
    return response

"""The requests in which a person gives their first factor, and which so give a sign-in its ``auth_time``."""
from __future__ import annotations

import logging
from functools import lru_cache
from typing import Optional

from django.urls import ResolverMatch

from . import links
from .call import Call

logger = logging.getLogger(__name__)

HEADLESS_VIEWS = (
    "account:login",
    "account:signup",
    "account:confirm_login_code",
    "account:verify_email",
    "mfa:login_webauthn",
    "mfa:signup_webauthn",
)

# Its login page counts as a stock one. A sign-up that must confirm its address ends where the mailed code is typed.
ALLAUTHS = frozenset([
    "account_signup",
    "account_confirm_login_code",
    "account_email_verification_sent",
    "mfa_login_webauthn",
    "mfa_signup_webauthn",
    *(f"headless:{client}:{view}" for client in ("browser", "app") for view in HEADLESS_VIEWS),
])


def is_sign_in_route(call: Call) -> bool:
    request, match = call.request, call.request.resolver_match
    if match is None:
        return False

    listed = call.adapter.conf.sign_in_routes
    if listed is not None:
        return is_among(listed, match, request.path_info)

    return bool(request.method == "POST") and (match.view_name in ALLAUTHS or links.is_login_page(request, match))


def is_among(listed: frozenset[str], match: ResolverMatch, path: str) -> bool:
    """By its name, its path, or its pattern as ``path()`` has it."""
    return not listed.isdisjoint([match.view_name, path, match.route, f"/{match.route}"])


def log_other_route(match: Optional[ResolverMatch]) -> None:
    # The pattern, since the path may hold a token.
    _log_once(f"{match.view_name} (/{match.route})" if match else "a middleware")


@lru_cache(maxsize=1000)
def _log_once(route: str) -> None:
    logger.warning(
        "A sign-in by %s is not on a sign-in route, so no factor can be set up after it. If a person gives their first "
        "factor there, list it in SIGN_IN_ROUTES or call note_first_factor().",
        route,
    )

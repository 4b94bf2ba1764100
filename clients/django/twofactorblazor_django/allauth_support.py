"""For django-allauth: its session tokens, its list of a user's sessions, and a provider's own ``auth_time``."""
from __future__ import annotations

import copy
from typing import Any, Optional

from allauth.account.signals import user_logged_in
from django.apps import apps
from django.http import HttpRequest
from django.utils.module_loading import import_string

from . import holding, signals
from .call import Call, current_call
from .protocol.claims import is_number


def connect() -> None:
    user_logged_in.connect(_take_providers_auth_time)
    if apps.is_installed("allauth.usersessions"):
        signals.session_key_changed.connect(_follow_new_key)
        signals.session_released.connect(_list_again)


def settle_session_of_token(call: Call) -> None:
    """allauth loads the session that a header names from the store, so it is judged there first."""
    strategy = import_string("allauth.headless.app_settings").TOKEN_STRATEGY
    for token in {strategy.get_session_token(call.request), call.request.headers.get("X-Session-Token")}:
        session = strategy.lookup_session(token) if token else None
        if session is not None:
            holding.settle_and_save(call.adapter, session, call.request)


def _take_providers_auth_time(sociallogin: Optional[Any] = None, **_: Any) -> None:
    call = current_call.get()
    if call is None or sociallogin is None or not isinstance(sociallogin.account.extra_data, dict):
        return

    said = sociallogin.account.extra_data
    auth_time = (said["id_token"] if isinstance(said.get("id_token"), dict) else said).get("auth_time")
    if is_number(auth_time) and call.first_factor_at is None:
        call.first_factor_at = min(auth_time, call.adapter.now())


def _follow_new_key(old_key: str, new_key: str, **_: Any) -> None:
    _listed_sessions().filter(session_key=old_key).update(session_key=new_key)


def _list_again(request: Optional[HttpRequest], session: Any, user: Any, **_: Any) -> None:
    """allauth drops a held session from its list, since it finds no user in it."""
    if request is None or _listed_sessions().filter(session_key=session.session_key).exists():
        return

    as_released = copy.copy(request)
    as_released.session, as_released.user = session, user
    _listed_sessions().create_from_request(as_released)


def _listed_sessions() -> Any:
    return apps.get_model("usersessions", "UserSession").objects

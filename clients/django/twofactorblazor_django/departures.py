"""Sends a browser to the server."""
from __future__ import annotations

from typing import Any, Optional

from django.conf import settings
from django.http import HttpRequest, HttpResponse
from django.utils import translation

from . import holding, links, pages, password_versions, sessions, trips, users
from .call import Call
from .holding import Judged
from .protocol.handoff import HandOff, Purpose
from .protocol.judge import Standing, has_been_held_too_long
from .protocol.sign_in import SignIn
from .protocol.verdict import Trip

ROUTES = {"sign_in": "continue", "step_up": "step-up", "security": "security"}
ROOM_FOR_NAMES = 200


def send_session(call: Call, judged: Judged, purpose: Purpose, return_url: str, anyway: bool = False) -> HttpResponse:
    request, sign_in = call.request, judged.sign_in
    if sign_in.acting_as is not None:
        return pages.impersonating(request)

    user = user_who_may_travel(call, sign_in)
    if user is None or (judged.is_held and has_been_held_too_long(sign_in, call.adapter.now())):
        holding.sign_out(request)
        call.script_location = None
        return pages.redirect(return_url)

    if call.adapter.keeper.is_unreachable and not anyway:
        token = leave_token(call, sign_in) if judged.is_held else None
        return pages.unreachable(request, ROUTES[purpose], return_url, token)

    # With sessions in cookies, a sid that was never noted would change at the next write.
    if judged.standing is Standing.PROMPT_DUE or sessions.NOTE not in request.session:
        holding.rewrite(call, sign_in._replace(was_prompted=True))

    return send(call, user, sign_in, Trip(sign_in.id, sign_in.user_id, purpose, return_url))


def send(call: Call, user: Any, sign_in: SignIn, trip: Trip) -> HttpResponse:
    client, roster = call.adapter.client, call.adapter.keeper.roster
    hand_off = HandOff(
        nonce=trips.new_nonce(),
        origin=links.origin(call.request),
        purpose=trip.purpose,
        sign_in=sign_in,
        profile=users.profile_of(call.adapter.conf, user, _language_of(call.request)),
        password_version=password_versions.to_send(client, sign_in.password_version),
    ).fitted(client, roster)

    # Long lists would swell the cookie. Without them, a rule that this copy lacks costs one more silent trip.
    said = hand_off.profile
    if len("".join([*(said.roles or ()), *said.organisation_ids])) > ROOM_FOR_NAMES:
        said = said.shortened(roster)

    trip = trip._replace(roles=said.roles, organisation_ids=said.organisation_ids, required_from=said.required_from)
    trips.start(call, hand_off.nonce, trip)
    return pages.departure(call.request, hand_off.url(client, roster), trip.return_url)


def user_who_may_travel(call: Call, sign_in: SignIn) -> Optional[Any]:
    """None for one whom Django would sign out, or who has been held since a sign-in with an earlier password."""
    user = sessions.user_of(call.request.session)
    if user is None or sign_in.held_as_of is None:
        return user

    return None if password_versions.has_changed(call.adapter, user, sign_in.password_version) else user


def leave_token(call: Call, sign_in: SignIn) -> str:
    return call.adapter.client.digest(f"leave {sign_in.id}")


def _language_of(request: HttpRequest) -> Optional[str]:
    """None in a project that chooses none by request, so that the server goes by the browser's."""
    language: Optional[str] = getattr(request, "LANGUAGE_CODE", None)
    if language is None and "django.middleware.locale.LocaleMiddleware" in settings.MIDDLEWARE:
        return str(translation.get_language_from_request(request, check_path=True))

    return language

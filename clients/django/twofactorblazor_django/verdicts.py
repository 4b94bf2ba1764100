"""Takes the verdict that a browser brings back."""
from __future__ import annotations

import logging

from django.http import HttpResponse

from . import departures, holding, links, pages, pending_visits, sessions, signals, tokens, trips
from .call import Call
from .pending_visits import PendingVisit
from .protocol.claims import BadToken, number
from .protocol.sign_in import SignIn
from .protocol.verdict import SignedVerdict, Trip, read_verdict

logger = logging.getLogger(__name__)


def take_verdict(call: Call) -> HttpResponse:
    try:
        now = call.adapter.keeper.current().now()
        verdict = read_verdict(call.adapter.client, call.request.GET.get("verdict", ""), now)
        trip = _spend_trip(call, verdict)
        _catch_up_with(call, verdict)
        onward = _act(call, verdict, trip) if trip.sign_in_id else tokens.take_verdict(call, verdict, trip)
    except BadToken as fault:
        logger.warning("Refused a verdict. %s", fault)
        return pages.not_finished(call.request)

    return pages.arrival(call.request, onward)


def _spend_trip(call: Call, verdict: SignedVerdict) -> Trip:
    trip = trips.spend(call, verdict.nonce)
    if trip is None:
        raise BadToken("nonce", "Its nonce is spent, too old, or not this browser's.")

    verdict.check_against(trip)
    return trip


def _catch_up_with(call: Call, verdict: SignedVerdict) -> None:
    """So that the app's next page, and this user's next sign-in, already know of a new factor."""
    keeper = call.adapter.keeper
    known_stamp = call.adapter.entry(verdict.sub, keeper.roster).stamp
    if verdict.outcome == "yes" and number(verdict.claims, "stamp") > known_stamp:
        keeper.catch_up()


def _act(call: Call, verdict: SignedVerdict, trip: Trip) -> str:
    """Returns where the browser goes next."""
    sign_in = sessions.sign_in_of(call.request.session)
    if sign_in is None or sign_in.id != trip.sign_in_id or sign_in.acting_as is not None:
        raise BadToken("nonce", "The sign-in that set out is no longer this browser's.")

    if verdict.outcome == "yes":
        return _mark(call, sign_in, verdict, trip)

    if verdict.outcome == "cancelled":
        return _cancel(call, trip)

    holding.sign_out(call.request)
    if verdict.outcome == "sign_in_again":
        pending_visits.remember(call, PendingVisit(trip.user_id, trip.purpose, trip.return_url))

    return links.login_then(trip.return_url)


def _mark(call: Call, sign_in: SignIn, verdict: SignedVerdict, trip: Trip) -> str:
    request, session = call.request, call.request.session
    marked = sign_in.with_mark(verdict.mark_for(trip), verdict.issued_at)
    user = departures.user_who_may_travel(call, sign_in)
    if user is None:
        holding.sign_out(request)
        return links.login_then(trip.return_url)

    holding.rewrite(call, marked)
    if marked.sid != sign_in.sid:
        # So that no copy of the old cookie gets the mark.
        old_key = session.session_key
        session.cycle_key()
        signals.session_key_changed.send(
            type(user), request=request, user=user, old_key=old_key, new_key=session.session_key
        )

    holding.settle_request(call)
    return trip.return_url


def _cancel(call: Call, trip: Trip) -> str:
    judged = holding.settle_request(call)
    if judged is not None and judged.is_held:
        holding.sign_out(call.request)
        return links.home()

    # The page that wanted a step-up would only ask again.
    return links.home() if trip.purpose == "step_up" else trip.return_url

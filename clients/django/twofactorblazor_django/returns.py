"""Takes the verdict that a browser brings back."""
from __future__ import annotations

import logging
import time
from dataclasses import replace
from typing import Optional

from django.http import HttpResponse

from . import answers, sessions, tokens, trips
from .call import Call
from .server import BadVerdict, SignedVerdict
from .sessions import Mark, Session
from .trips import Trip

logger = logging.getLogger(__name__)


def take_verdict(call: Call, session: Optional[Session]) -> HttpResponse:
    try:
        signed = call.server.read(call.request.GET.get("verdict", ""))
        trip = _trip_of(call, signed)
        if trip.sign_in_id is None:
            tokens.keep_verdict(call, replace(signed.verdict, purpose=trip.purpose))
        else:
            _mark(call, session, trip, signed)
    except BadVerdict as fault:
        logger.warning("Refused a verdict. %s", fault)
        return answers.failed_verdict()

    return answers.redirect(trip.return_url)


def _trip_of(call: Call, signed: SignedVerdict) -> Trip:
    trip = trips.spend(call, signed.nonce)
    if trip is None:
        raise BadVerdict("Its nonce is spent, too old, or not this browser's.")

    if trip.user_id != signed.verdict.user_id:
        raise BadVerdict("It is for another user than the one who set out.")

    if trip.purpose == "step_up" and signed.verdict.factor_given_at is None:
        raise BadVerdict("It answers a step-up, but no factor was given.")

    return trip


def _mark(call: Call, session: Optional[Session], trip: Trip, signed: SignedVerdict) -> None:
    if session is None or session.state.sign_in_id != trip.sign_in_id:
        raise BadVerdict("The session that set out is no longer this browser's.")

    user = sessions.user_of(call.request, session.state)
    if user is None or str(user.pk) != signed.verdict.user_id:
        raise BadVerdict("It is for another user than the one who is signed in now.")

    sessions.release(call.request, session.state, Mark(time.time(), signed.verdict.factor_given_at, signed.resume))

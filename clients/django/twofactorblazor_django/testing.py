"""A stand-in for the server, for a project's own tests. In it nobody has a factor until a test says so."""
from __future__ import annotations

import time
from contextlib import contextmanager
from dataclasses import replace
from typing import Any, Iterator

import jwt

from . import links, users
from .adapter import adapters
from .protocol.client import Client
from .protocol.names import account_key
from .protocol.roster import AUTHENTICATOR, Entry, Roster
from .protocol.roster_keeper import RosterKeeper

__all__ = ["has_factor", "pass_second_step", "use_stand_in"]

CLIENT = Client("https://two-factor.invalid", "stand-in", "the stand-in's key, which protects nothing")

# The same tokens, seen from the other side.
SERVER = Client(CLIENT.id, CLIENT.server_url, CLIENT.key)


class StandIn(RosterKeeper):
    """Its copy is always new, and it makes no request."""

    def __init__(self) -> None:
        super().__init__(CLIENT, max_age=float("inf"), file=None)

    def refresh_if_due(self) -> None:
        self.roster = replace(self.roster, fetched_at=time.time())
        self.tries += 1

    def catch_up(self) -> None:
        self.refresh_if_due()

    def current(self) -> Roster:
        self.refresh_if_due()
        return self.roster


def use_stand_in() -> None:
    """Call it once, in a module that only the tests import. ``TWO_FACTOR`` then needs no URL, id or key."""
    adapters.stand_in = StandIn()
    adapters.stand_in_settings = {"URL": CLIENT.server_url, "CLIENT_ID": CLIENT.id, "KEY": CLIENT.key}
    adapters.forget()


@contextmanager
def has_factor(user: Any) -> Iterator[None]:
    """Within this, the user has an authenticator app."""
    accounts, key = _stand_in().roster.accounts, account_key(CLIENT.id, users.id_of(user))
    accounts[key] = Entry(stamp=int(time.time()), status=AUTHENTICATOR, backup_codes_left=10).pack()
    try:
        yield
    finally:
        accounts.pop(key, None)


def pass_second_step(client: Any) -> None:
    """Has the user of a signed-in test client give a code. They are then no longer held, and pass a step-up."""
    roster = _stand_in().current()
    departure = client.get(links.url_of("step-up"), HTTP_SEC_FETCH_MODE="navigate")
    if "handoff=" not in departure.get("Refresh", ""):
        raise AssertionError("Sign the client in before pass_second_step().")

    hand_off = jwt.decode(departure["Refresh"].partition("handoff=")[2], options={"verify_signature": False})
    stamp = roster.entry(account_key(CLIENT.id, hand_off["sub"])).stamp
    yes = {"outcome": "yes", "proof": "authenticator", "auth_time": roster.now(), "stamp": stamp, "rules_at": 0}
    verdict = SERVER.sign("verdict+jwt", {**yes, "sub": hand_off["sub"], "nonce": hand_off["nonce"]}, roster.now())
    client.get(links.url_of("back"), {"verdict": verdict}, HTTP_SEC_FETCH_MODE="navigate")


def _stand_in() -> RosterKeeper:
    if adapters.stand_in is None:
        raise AssertionError("Call use_stand_in() first.")

    return adapters.stand_in

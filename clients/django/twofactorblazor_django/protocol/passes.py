"""Most requests are of a session that passed a moment ago. It need not be judged again until its grounds change."""
from __future__ import annotations

import time
from typing import NamedTuple, Optional

from .judge import deadline_of
from .profile import Demands
from .roster import Roster, Rule
from .roster_keeper import FRESH_FOR
from .sign_in import SignIn


class Grounds(NamedTuple):
    """All in the roster that a judgement has read, and the times between which it holds, by the server's clock."""

    account_key: str
    entry: Optional[bytes]
    rules: dict[str, Rule]
    void: float
    since: float
    until: float

    def still_hold(self, roster: Roster) -> bool:
        account_key, entry, rules, void, since, until = self
        now = time.time()
        return (
            abs(now - (roster.fetched_at or 0)) <= FRESH_FOR
            and since - 1 <= now + roster.correction < until
            and roster.accounts.get(account_key) is entry
            and roster.rules is rules
            and roster.void == void
        )


def grounds_of(sign_in: SignIn, account_key: str, demands: Demands, demands_hold_for: float, roster: Roster) -> Grounds:
    """Take them before judging, so that a refresh in between makes them old, and not wrong."""
    now = roster.now()
    dates = [deadline_of(demands, roster), sign_in.mark.until if sign_in.mark else None, sign_in.acting_until]
    until = min([now + demands_hold_for, *(date for date in dates if date is not None and date > now)])
    return Grounds(account_key, roster.accounts.get(account_key), roster.rules, roster.void, now, until)

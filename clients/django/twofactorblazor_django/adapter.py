"""What a process has one of: the settings, the copy of the roster, and what the project has said of its users."""
from __future__ import annotations

from typing import Any, Optional

from django.conf import settings

from .conf import Conf, read_conf
from .protocol.bounded_cache import BoundedCache
from .protocol.judge import Standing, judge
from .protocol.names import account_key
from .protocol.passes import Grounds, grounds_of
from .protocol.roster import Entry, Roster
from .protocol.roster_file import RosterFile
from .protocol.roster_keeper import RosterKeeper
from .protocol.sign_in import Mark, SignIn
from .users import NO_DEMANDS, DemandsCache


class Adapter:
    def __init__(self, conf: Conf, keeper: RosterKeeper) -> None:
        self.conf = conf
        self.client = conf.client
        self.keeper = keeper
        self.demands = DemandsCache(conf)
        self.passes: BoundedCache[Grounds] = BoundedCache()

    def now(self) -> float:
        """By the server's clock."""
        return self.keeper.roster.now()

    def entry(self, user_id: str, roster: Roster) -> Entry:
        return roster.entry(account_key(self.client.id, user_id))

    def mark_that_counts(self, sign_in: SignIn) -> Optional[Mark]:
        """A session whose user's last factor is gone passes with its old mark, which proves nothing any more."""
        mark, entry = sign_in.mark, self.entry(sign_in.user_id, self.keeper.roster)
        return mark if mark is not None and mark.stamp >= entry.stamp else None

    def grounds(self, sign_in: SignIn, roster: Roster) -> Grounds:
        answer, key = self.demands.of(sign_in, roster), account_key(self.client.id, sign_in.user_id)
        return grounds_of(sign_in, key, answer.demands or NO_DEMANDS, answer.seconds_left, roster)

    def judge(self, sign_in: SignIn, roster: Roster, user: Optional[Any] = None) -> Standing:
        """``user`` is given at a sign-in."""
        demands = self.demands.of(sign_in, roster, user).demands
        if demands is None:
            return Standing.SIGNED_OUT

        return judge(sign_in, self.entry(sign_in.user_id, roster), demands, roster, self.keeper.stands(roster))


class Adapters:
    """Makes the adapter at its first use, and anew if a test overrides the setting."""

    def __init__(self) -> None:
        self.stand_in: Optional[RosterKeeper] = None
        self.stand_in_settings: dict[str, str] = {}
        self._adapter: Optional[Adapter] = None

    def get(self) -> Adapter:
        if self._adapter is None:
            conf = self.read_conf()
            file = RosterFile(conf.client, conf.roster_folder)
            self._adapter = Adapter(conf, self.stand_in or RosterKeeper(conf.client, conf.max_roster_age, file))

        return self._adapter

    def read_conf(self) -> Conf:
        return read_conf({**getattr(settings, "TWO_FACTOR", {}), **self.stand_in_settings})

    def forget(self, setting: str = "TWO_FACTOR", **_: Any) -> None:
        if setting == "TWO_FACTOR":
            self._adapter = None


adapters = Adapters()

"""A copy of the roster."""
from __future__ import annotations

import struct
import time
from dataclasses import dataclass, field
from typing import Any, NamedTuple, Optional

from .claims import Claims, bad_claim, is_number, mapping, number, optional_number

AUTHENTICATOR, PASSKEY, BLOCKED, DISABLED = 1, 2, 4, 8

# As a tuple of floats an entry would take twice the memory. The spared sid follows these bytes.
PACKED = struct.Struct("<ddHH")


class Entry(NamedTuple):
    stamp: float = 0
    void: float = 0
    spared: Optional[str] = None
    status: int = 0
    backup_codes_left: int = 0

    @property
    def needs_factor(self) -> bool:
        return bool(self.status & (AUTHENTICATOR | PASSKEY | BLOCKED))

    def pack(self) -> bytes:
        return PACKED.pack(self.stamp, self.void, self.status, self.backup_codes_left) + (self.spared or "").encode()


NO_ENTRY = Entry()


class Rule(NamedTuple):
    version: float
    required_from: Optional[float]


@dataclass(frozen=True)
class Roster:
    """With no arguments, what a process has before its first download."""

    #: By this machine's clock. None if there has been no download.
    fetched_at: Optional[float] = None
    #: The server's clock less this machine's.
    correction: float = 0
    cursor: Optional[str] = None
    void: float = 0
    rules: dict[str, Rule] = field(default_factory=dict)
    #: A later copy shares and changes these, unless it was downloaded whole.
    accounts: dict[str, bytes] = field(default_factory=dict, repr=False)

    @property
    def as_of(self) -> Optional[float]:
        """How new it is, by the server's clock."""
        return None if self.fetched_at is None else round(self.fetched_at + self.correction, 3)

    def now(self) -> float:
        """By the server's clock."""
        return round(time.time() + self.correction, 3)

    def is_younger_than(self, seconds: float) -> bool:
        # A clock that was set back must not keep a copy young.
        return self.fetched_at is not None and abs(time.time() - self.fetched_at) <= seconds

    def entry(self, key: str) -> Entry:
        packed = self.accounts.get(key)
        if packed is None:
            return NO_ENTRY

        stamp, void, status, backup_codes_left = PACKED.unpack_from(packed)
        return Entry(stamp, void, packed[PACKED.size:].decode() or None, status, backup_codes_left)


def read_rules(claims: Claims) -> dict[str, Rule]:
    rules = mapping(claims, "rules")
    return {name: _read_rule(mapping(rules, name)) for name in rules}


def read_entry(listed: Any) -> bytes:
    try:
        entry = Entry(*listed[:5])
        packed = entry.pack()
    except (TypeError, KeyError, AttributeError, UnicodeError, struct.error) as error:
        raise bad_claim("accounts") from error

    if len(listed) < 5 or not is_number(entry.stamp) or not is_number(entry.void):
        raise bad_claim("accounts")

    return packed


def _read_rule(rule: Claims) -> Rule:
    return Rule(number(rule, "version"), optional_number(rule, "from"))

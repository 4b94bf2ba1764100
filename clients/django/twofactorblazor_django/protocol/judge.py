"""The protocol's table: what becomes of a signed-in session."""
from __future__ import annotations

from enum import Enum
from typing import Iterator, Optional

from .names import ANY_ROLE
from .profile import Demands
from .roster import DISABLED, Entry, Roster, Rule
from .sign_in import Mark, SignIn

PROMPT_WITHIN = 5 * 60
LONGEST_HOLD = 15 * 60
LONGEST_IMPERSONATION = 60 * 60


class Standing(Enum):
    SIGNED_OUT = "signed out"
    HELD = "held"
    #: It passes, but a page load goes to the server for the prompt if that is answering.
    PROMPT_DUE = "prompt due"
    PASSES = "passes"

    @property
    def is_let_in(self) -> bool:
        return self in (Standing.PASSES, Standing.PROMPT_DUE)


def judge(sign_in: SignIn, entry: Entry, demands: Demands, roster: Roster, copy_stands: bool) -> Standing:
    standing = _judge_own(sign_in, entry, demands, roster, copy_stands)
    if sign_in.acting_as is None:
        return standing

    goes_on = standing.is_let_in and roster.now() < sign_in.acting_until
    return Standing.PASSES if goes_on else Standing.SIGNED_OUT


def has_been_held_too_long(sign_in: SignIn, now: float) -> bool:
    return sign_in.held_as_of is not None and now - sign_in.at >= LONGEST_HOLD


def deadline_of(demands: Demands, roster: Roster) -> Optional[float]:
    deadline = demands.required_from
    for _, rule in _rules_over(demands, roster):
        if rule.required_from is not None:
            deadline = rule.required_from if deadline is None else min(deadline, rule.required_from)

    return deadline


def _judge_own(sign_in: SignIn, entry: Entry, demands: Demands, roster: Roster, copy_stands: bool) -> Standing:
    if entry.status & DISABLED or _is_void(sign_in, entry, roster):
        return Standing.SIGNED_OUT

    if sign_in.mark is not None and _is_good(sign_in.mark, entry, demands, roster):
        return Standing.PASSES

    if entry.needs_factor or not copy_stands or _was_held_by_a_newer_copy(sign_in, roster):
        return Standing.HELD

    deadline = deadline_of(demands, roster)
    if deadline is not None and deadline <= roster.now():
        return Standing.HELD

    if entry.void and (sign_in.auth_time or 0) < entry.void:
        return Standing.HELD

    if deadline is not None and not sign_in.was_prompted and roster.now() - sign_in.at <= PROMPT_WITHIN:
        return Standing.PROMPT_DUE

    return Standing.PASSES


def _rules_over(demands: Demands, roster: Roster) -> Iterator[tuple[str, Rule]]:
    for name in demands.rule_names:
        if name in roster.rules:
            yield name, roster.rules[name]

    if ANY_ROLE in demands.rule_names:
        yield from ((ANY_ROLE, rule) for name, rule in roster.rules.items() if name.startswith("role"))


def _is_void(sign_in: SignIn, entry: Entry, roster: Roster) -> bool:
    return sign_in.at < roster.void or (sign_in.at < entry.void and sign_in.sid != entry.spared)


def _was_held_by_a_newer_copy(sign_in: SignIn, roster: Roster) -> bool:
    """Another process knew of a factor or a rule that this one has not heard of yet."""
    return sign_in.held_as_of is not None and (roster.as_of or 0) < sign_in.held_as_of


def _is_good(mark: Mark, entry: Entry, demands: Demands, roster: Roster) -> bool:
    if mark.stamp < entry.stamp or (mark.until is not None and mark.until <= roster.now()):
        return False

    for name, rule in _rules_over(demands, roster):
        if rule.version > mark.rules_at or name not in mark.rule_names:
            return False

    if demands.required_from is None:
        return True

    return mark.required_from is not None and mark.required_from <= demands.required_from

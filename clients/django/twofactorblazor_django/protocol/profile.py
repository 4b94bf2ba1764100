"""What a client tells the server about a user, in a hand-off or the directory."""
from __future__ import annotations

from dataclasses import dataclass, replace
from typing import NamedTuple, Optional

from . import names
from .claims import Claims, without_absent
from .roster import Roster

LONGEST_TEXT = 255


class Organisation(NamedTuple):
    id: str
    name: Optional[str] = None
    admin: bool = False
    managed: bool = False


class Demands(NamedTuple):
    """What may demand a factor of a user: the rules that they would be under, and the client's own deadline."""

    rule_names: frozenset[str] = frozenset([names.EVERYONE])
    required_from: Optional[float] = None


@dataclass(frozen=True)
class Profile:
    sub: str
    email: Optional[str] = None
    name: Optional[str] = None
    locale: Optional[str] = None
    roles: Optional[tuple[str, ...]] = None
    organisations: Optional[tuple[Organisation, ...]] = None
    required_from: Optional[float] = None
    is_shortened: bool = False

    @property
    def organisation_ids(self) -> list[str]:
        return [organisation.id for organisation in self.organisations or ()]

    def demands(self) -> Demands:
        return Demands(names.rule_names(self.roles, self.organisation_ids), self.required_from)

    def shortened(self, roster: Roster) -> Profile:
        """With only the roles and organisations that have a rule."""
        ruled = roster.rules.keys()
        roles = self.roles and tuple(role for role in self.roles if not ruled.isdisjoint(names.role_rule_names(role)))
        organisations = self.organisations and tuple(
            organisation for organisation in self.organisations
            if names.organisation_rule_name(organisation.id) in ruled
        )
        return replace(self, roles=roles, organisations=organisations, is_shortened=True)

    def claims(self) -> Claims:
        return without_absent({
            "sub": self.sub,
            "email": _if_it_fits(self.email),
            "name": _if_it_fits(self.name),
            "locale": _if_it_fits(self.locale),
            "roles": self.roles,
            "orgs": self.organisations and [_organisation_claims(each) for each in self.organisations],
            "required_from": self.required_from,
            "shortened": self.is_shortened or None,
        })


def _organisation_claims(organisation: Organisation) -> Claims:
    return {**organisation._asdict(), "name": _if_it_fits(organisation.name) or organisation.id}


def _if_it_fits(text: Optional[str]) -> Optional[str]:
    """The server counts in UTF-16, and would refuse the whole token."""
    return text if text and len(text.encode("utf-16-le", "replace")) <= 2 * LONGEST_TEXT else None

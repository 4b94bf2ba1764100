"""What the project tells the server about a user."""
from __future__ import annotations

from dataclasses import dataclass, replace
from datetime import datetime
from typing import Any, Iterable, Optional

from .conf import Conf

FLAGS_AS_ROLES = ("is_staff", "is_superuser")


@dataclass(frozen=True)
class UserDetails:
    """``DESCRIBE`` returns some of these by name, in place of the defaults."""

    name: Optional[str]
    roles: Iterable[str]
    password_version: Optional[str]
    confirmed_email: Optional[str] = None
    locale: Optional[str] = None
    required_from: Optional[datetime] = None


def details_of(conf: Conf, user: Any) -> UserDetails:
    groups = user.groups.values_list("name", flat=True) if hasattr(user, "groups") else []
    flags = [flag for flag in FLAGS_AS_ROLES if getattr(user, flag, False)]
    details = UserDetails(name=str(user.get_username()), roles=[*groups, *flags], password_version=user.password)
    return replace(details, **conf.describe(user)) if conf.describe else details

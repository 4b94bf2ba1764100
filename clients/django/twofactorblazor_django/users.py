"""What the project tells the server about a user."""
from __future__ import annotations

import threading
import time
from collections import OrderedDict
from datetime import date, datetime
from typing import Any, Mapping, NamedTuple, Optional

from django.contrib.auth import get_user_model
from django.core.exceptions import ImproperlyConfigured, ValidationError
from django.utils import timezone

from .conf import Conf
from .protocol.names import EVERYONE
from .protocol.profile import Demands, Organisation, Profile
from .protocol.roster import Roster
from .protocol.sign_in import SignIn

FLAGS_AS_ROLES = ("is_staff", "is_superuser")
DETAILS = ("confirmed_email", "name", "locale", "roles", "organisations", "required_from", "password_version")
ASK_EVERY = 5 * 60
MOST_CACHED = 10_000
NO_DEMANDS = Demands()


def active_users() -> Any:
    """The directory's default."""
    model = get_user_model()
    fields = {field.name for field in model._meta.get_fields()}
    users = model._default_manager.filter(is_active=True) if "is_active" in fields else model._default_manager.all()
    return users.prefetch_related("groups") if "groups" in fields else users


def id_of(user: Any) -> str:
    """As Django's session spells it."""
    return str(get_user_model()._meta.pk.value_to_string(user))


def find_user(user_id: str) -> Optional[Any]:
    try:
        return get_user_model()._default_manager.filter(pk=user_id).first()
    except (ValueError, ValidationError):
        return None


def describe(conf: Conf, user: Any) -> Mapping[str, Any]:
    details = conf.describe(user) if conf.describe else {}
    for name in details:
        if name not in DETAILS:
            raise _bad_detail(name, f"is unknown. There are {', '.join(DETAILS)}.")

    return details


def profile_of(conf: Conf, user: Any, language: Optional[str] = None) -> Profile:
    details = describe(conf, user)
    return Profile(
        sub=id_of(user),
        email=_text(details.get("confirmed_email")),
        name=_text(details.get("name", user.get_username())),
        locale=_text(details.get("locale") or language),
        roles=_roles(details["roles"]) if "roles" in details else _groups_and_flags(user),
        organisations=_organisations(details.get("organisations")),
        required_from=_deadline(details.get("required_from")),
    )


def may_have_demands(conf: Conf, roster: Roster) -> bool:
    """Whether the project can know anything of a user that would change how they are judged."""
    return conf.describe is not None or len(roster.rules) > (EVERYONE in roster.rules)


class Answer(NamedTuple):
    asked_at: float
    demands: Optional[Demands]


class DemandsCache:
    """Each process asks anew after a sign-in, after a verdict, and every five minutes."""

    def __init__(self, conf: Conf) -> None:
        self._conf = conf
        self._answers: OrderedDict[tuple[str, str], Answer] = OrderedDict()
        self._lock = threading.Lock()

    def of(self, sign_in: SignIn, roster: Roster, user: Optional[Any] = None) -> Optional[Demands]:
        """None if the user no longer exists. With ``user``, as at a sign-in, it asks in any case."""
        if not may_have_demands(self._conf, roster):
            return NO_DEMANDS

        key = (sign_in.user_id, sign_in.mark.nonce if sign_in.mark else sign_in.id)
        answer = self._answers.get(key) if user is None else None
        if answer is not None and 0 <= time.time() - answer.asked_at < ASK_EVERY:
            return answer.demands

        user = user or find_user(sign_in.user_id)
        demands = None if user is None else profile_of(self._conf, user).demands()
        with self._lock:
            self._answers[key] = Answer(time.time(), demands)
            self._answers.move_to_end(key)
            if len(self._answers) > MOST_CACHED:
                self._answers.popitem(last=False)

        return demands


def _text(given: Any) -> Optional[str]:
    return str(given) if given else None


def _groups_and_flags(user: Any) -> tuple[str, ...]:
    groups = [group.name for group in user.groups.all()] if hasattr(user, "groups") else []
    return (*groups, *(flag for flag in FLAGS_AS_ROLES if getattr(user, flag, False)))


def _roles(given: Any) -> Optional[tuple[str, ...]]:
    if isinstance(given, str):
        raise _bad_detail("roles", "must be a list of names.")

    return None if given is None else tuple(map(str, given))


def _organisations(given: Any) -> Optional[tuple[Organisation, ...]]:
    return None if given is None else tuple(map(_organisation, given))


def _organisation(given: Any) -> Organisation:
    if not isinstance(given, Mapping) or given.get("id") is None or not given.keys() <= set(Organisation._fields):
        raise _bad_detail("organisations", "must be a list of dicts with an id, and any of name, admin and managed.")

    is_admin, is_managed = given.get("admin") is True, given.get("managed") is True
    return Organisation(str(given["id"]), _text(given.get("name")), is_admin, is_managed)


def _deadline(given: Any) -> Optional[float]:
    if given is None:
        return None

    if not isinstance(given, date):
        raise _bad_detail("required_from", "must be a datetime, a date or None.")

    moment = given if isinstance(given, datetime) else datetime(given.year, given.month, given.day)
    if moment.year < 1970:
        return 0

    aware = moment if timezone.is_aware(moment) else timezone.make_aware(moment, timezone.get_default_timezone())
    return max(0, int(aware.timestamp()))


def _bad_detail(name: str, fault: str) -> Exception:
    error: Exception = ImproperlyConfigured(f'"{name}" from TWO_FACTOR["DESCRIBE"] {fault}')
    return error

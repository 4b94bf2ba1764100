"""
Django counts a session's age from its last write, so a write of the adapter's would make it last longer. For that
write the session gets the time that it has left as its age, and at the project's next write its own again.
"""
from __future__ import annotations

import time
from typing import Any, Optional

from django.conf import settings
from django.utils import timezone

DJANGOS = "_session_expiry"
PINNED = "_twofactor_pinned"
ENDS_AT = "_twofactor_ends_at"
KEYS = (DJANGOS, PINNED, ENDS_AT)


def keep_end(session: Any) -> None:
    """Before the adapter writes."""
    age = session.get(DJANGOS)
    has_a_date = age is not None and not isinstance(age, int)
    if has_a_date or session.get_expire_at_browser_close() or settings.SESSION_SAVE_EVERY_REQUEST:
        return

    left = _seconds_left(session)
    if left is None:
        return

    own, pinned = session.get(PINNED, (None, None))
    session.set_expiry(max(1, int(left)))
    session[PINNED] = [own if pinned == age else age, session[DJANGOS]]


def note_projects_write(session: Any) -> None:
    own, pinned = session.pop(PINNED, (None, None))
    if pinned is not None and pinned == session.get(DJANGOS):
        session.set_expiry(own)

    if not _is_in_a_table(session):
        session[ENDS_AT] = int(time.time() + session.get_expiry_age())


def _seconds_left(session: Any) -> Optional[float]:
    if not _is_in_a_table(session):
        return float(session[ENDS_AT] - time.time()) if ENDS_AT in session else None

    row = session.get_model_class().objects.filter(session_key=session.session_key)
    end = row.values_list("expire_date", flat=True).first()
    return None if end is None else float((end - timezone.now()).total_seconds())


def _is_in_a_table(session: Any) -> bool:
    return hasattr(session, "get_model_class")

"""Lists the project's users for the server."""
from __future__ import annotations

from functools import partial
from typing import Any, Callable, Optional

from django.core.exceptions import ValidationError
from django.http import HttpResponse

from . import links, pages, users
from .call import Call
from .conf import Conf
from .protocol.claims import BadToken
from .protocol.directory import read_directory_request
from .protocol.profile import Profile


def answer(call: Call) -> HttpResponse:
    conf, request = call.adapter.conf, call.request
    list_users = None if conf.users is None else partial(_page_of, conf, conf.users)
    try:
        asked = read_directory_request(conf.client, request.headers.get("TwoFactor-Request", ""))
        page = asked.answer(conf.client, call.adapter.keeper.current().now(), links.origin(request), list_users)
    except BadToken as fault:
        refusal = HttpResponse(str(fault), content_type="text/plain", status=403 if fault.fault == "key" else 400)
        refusal["TwoFactor-Refusal"] = fault.fault
        return pages.make_private(refusal)

    return pages.make_private(HttpResponse(page, content_type="application/jwt"))


def _page_of(conf: Conf, all_users: Callable[[], Any], after: Optional[str], limit: int) -> list[Profile]:
    listed = all_users().order_by("pk")
    try:
        later = listed if after is None else listed.filter(pk__gt=after)
    except (ValueError, ValidationError) as error:
        raise BadToken("after", "Its after is no id of a user.") from error

    return [users.profile_of(conf, user) for user in later[:limit]]

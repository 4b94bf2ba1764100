"""Answers the server's requests for a page of users."""
from __future__ import annotations

import time
from typing import Callable, NamedTuple, Optional, Sequence

from .claims import Claims, bad_claim, optional_text, text
from .client import Client, is_in_time
from .profile import Profile

LONGEST_PAGE = 1000

#: Takes the last sub of the page before, and a limit.
ListUsers = Callable[[Optional[str], int], Sequence[Profile]]


class DirectoryRequest(NamedTuple):
    nonce: str
    after: Optional[str]
    limit: int
    claims: Claims

    def answer(self, client: Client, now: float, origin: str, list_users: Optional[ListUsers]) -> str:
        claims: Claims = {"nonce": self.nonce, "origin": origin, "clock": round(time.time(), 3)}
        if not is_in_time(self.claims, now):
            claims["refusal"] = "clock"
        elif list_users is not None:
            claims["users"] = [profile.claims() for profile in list_users(self.after, self.limit)]

        return client.sign("users+jwt", claims, now)


def read_directory_request(client: Client, token: str) -> DirectoryRequest:
    claims = client.read("users-request+jwt", token)
    limit = claims.get("limit")
    if type(limit) is not int or limit < 0:
        raise bad_claim("limit")

    return DirectoryRequest(text(claims, "nonce"), optional_text(claims, "after"), min(limit, LONGEST_PAGE), claims)

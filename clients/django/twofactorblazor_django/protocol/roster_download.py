"""Brings a copy of the roster up to date."""
from __future__ import annotations

import secrets
import time
from dataclasses import replace
from http.client import HTTPException
from typing import Any, Optional
from urllib.error import HTTPError
from urllib.request import HTTPRedirectHandler, Request, build_opener

from .claims import BadToken, Claims, flag, mapping, number, text
from .client import Client
from .roster import Roster, read_entry, read_rules

# Cloudflare refuses urllib's own.
USER_AGENT = "twofactorblazor-django"
TIMEOUT = 8
SLOWEST_ANSWER = 10
LONGEST_ANSWER = 32 << 20


class RefreshFailed(Exception):
    def __init__(self, cause: str, *, server_answered: bool) -> None:
        super().__init__(cause)
        self.server_answered = server_answered


class NoRedirects(HTTPRedirectHandler):
    def redirect_request(self, *args: Any, **kwargs: Any) -> None:
        return None


class RosterDownload:
    """One refresh. The copy that it starts from is not touched until the last page is in."""

    def __init__(self, client: Client, start: Roster) -> None:
        self._client = client
        self._roster = start
        self._is_whole = False
        self._changes: dict[str, Optional[bytes]] = {}
        self.has_news = False

    def run(self) -> Roster:
        try:
            has_more = True
            while has_more:
                has_more = self._take_page()
        except BadToken as fault:
            raise RefreshFailed(f"The answer is no roster. {fault}", server_answered=fault.fault != "key") from fault

        _apply(self._changes, self._roster.accounts)
        return self._roster

    def _take_page(self) -> bool:
        asked_at = time.time()
        page = self._ask_in_time()
        before = self._roster
        if flag(page, "whole"):
            self._roster, self._changes, self._is_whole = Roster(correction=before.correction), {}, True

        accounts = mapping(page, "accounts")
        changes = {key: None if listed is None else read_entry(listed) for key, listed in accounts.items()}
        if self._is_whole:
            _apply(changes, self._roster.accounts)
        else:
            self._changes.update(changes)

        rules = read_rules(page) if "rules" in page else self._roster.rules
        void, cursor = number(page, "void"), text(page, "cursor")
        self._roster = replace(self._roster, fetched_at=asked_at, cursor=cursor, void=void, rules=rules)
        self.has_news |= self._is_whole or bool(changes) or (void, rules) != (before.void, before.rules)
        if before.cursor is None and not self._is_whole:
            raise BadToken("whole", "It has only changes, though all was asked for.")

        return flag(page, "more")

    def _ask_in_time(self) -> Claims:
        page = self._ask()
        if page.get("refusal") == "clock":
            page = self._ask()

        if "refusal" in page:
            raise RefreshFailed(f"The server refuses the request: {page['refusal']!r}.", server_answered=True)

        return page

    def _ask(self) -> Claims:
        nonce, asked_at = secrets.token_hex(16), time.time()
        claims = {"nonce": nonce, "cursor": self._roster.cursor}
        request = self._client.sign("roster-request+jwt", claims, self._roster.now())
        answer = _get(f"{self._client.server_url}/second-step/roster", request)
        arrived_at = time.time()

        page = self._client.read("roster+jwt", answer)
        if page.get("nonce") != nonce:
            raise RefreshFailed("The answer is to another request.", server_answered=False)

        if arrived_at - asked_at > SLOWEST_ANSWER:
            raise RefreshFailed(f"The answer took over {SLOWEST_ANSWER} seconds.", server_answered=True)

        self._roster = replace(self._roster, correction=number(page, "iat") - arrived_at)
        return page


def _apply(changes: dict[str, Optional[bytes]], accounts: dict[str, bytes]) -> None:
    for key, entry in changes.items():
        if entry is None:
            accounts.pop(key, None)
        else:
            accounts[key] = entry


def _get(url: str, token: str) -> str:
    request = Request(url, headers={"TwoFactor-Request": token, "User-Agent": USER_AGENT})
    try:
        with build_opener(NoRedirects).open(request, timeout=TIMEOUT) as answer:
            body: bytes = answer.read(LONGEST_ANSWER)
    except HTTPError as error:
        with error:
            raise _refusal(url, error) from error
    except (OSError, HTTPException) as error:
        raise RefreshFailed(f"{url} cannot be reached: {error}", server_answered=False) from error

    return body.decode(errors="replace").strip()


def _refusal(url: str, error: HTTPError) -> RefreshFailed:
    fault = error.headers.get("TwoFactor-Refusal")
    if fault is None:
        return RefreshFailed(f"{url} answers with the status {error.code}.", server_answered=False)

    sentence = error.read(500).decode(errors="replace")
    return RefreshFailed(f"The server refuses the request ({fault!r}): {sentence!r}", server_answered=True)

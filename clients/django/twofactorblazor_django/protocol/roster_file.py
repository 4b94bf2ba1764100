"""
Keeps the last good copy of the roster for the next start, and for the machine's other processes.

The file is lines of JSON, each after its signature: a head, and then the accounts, some thousands to a line.
"""
from __future__ import annotations

import hmac
import json
import os
import secrets
import stat
import tempfile
from itertools import islice
from pathlib import Path
from typing import Any, Iterator, Optional

from .client import Client
from .roster import Roster, Rule, read_entry

ACCOUNTS_TO_A_LINE = 2000


class RosterFile:
    def __init__(self, client: Client, folder: Optional[Path]) -> None:
        self._client = client
        self._folder = folder
        self._name = "roster-" + client.digest(f"roster file {client.id} {client.server_url}")[:22]

    def read_if_newer(self, than: Roster) -> Optional[Roster]:
        """Raises ``OSError`` for an unsafe folder, and ``ValueError`` for a file that is not as it was written."""
        path = self._path()
        if not path.exists():
            return None

        with path.open(encoding="ascii") as file:
            head = self._read_line(file.readline(), "head")
            if than.fetched_at is not None and head["fetched_at"] <= than.fetched_at:
                return None

            accounts: dict[str, bytes] = {}
            for line in file:
                accounts.update((key, read_entry(listed)) for key, listed in self._read_line(line, head["id"]))

        if len(accounts) != head["count"]:
            raise ValueError(f"{path} is cut short.")

        rules = {name: Rule(*rule) for name, rule in head["rules"].items()}
        return Roster(head["fetched_at"], head["correction"], head["cursor"], head["void"], rules, accounts)

    def write(self, roster: Roster) -> None:
        path = self._path()
        if self._has_newer(path, roster):
            return

        descriptor, draft = tempfile.mkstemp(dir=path.parent, prefix="draft-")
        try:
            with open(descriptor, "w", encoding="ascii") as file:
                file.writelines(self._lines(roster))

            os.replace(draft, path)
        finally:
            Path(draft).unlink(missing_ok=True)

    def _has_newer(self, path: Path, roster: Roster) -> bool:
        try:
            with path.open(encoding="ascii") as file:
                head = self._read_line(file.readline(), "head")
        except (FileNotFoundError, ValueError):
            return False

        # One from the future was written before the clock was set back.
        return bool(roster.as_of < head["fetched_at"] + head["correction"] <= roster.now() + 1)

    def _lines(self, roster: Roster) -> Iterator[str]:
        file_id = secrets.token_hex(8)
        head = {name: getattr(roster, name) for name in ("fetched_at", "correction", "cursor", "void", "rules")}
        yield self._line({**head, "id": file_id, "count": len(roster.accounts)}, "head")

        keys = iter(roster.accounts)
        for _ in range(0, len(roster.accounts), ACCOUNTS_TO_A_LINE):
            yield self._line([(key, roster.entry(key)) for key in islice(keys, ACCOUNTS_TO_A_LINE)], file_id)

    def _line(self, content: Any, place: str) -> str:
        text = json.dumps(content, separators=(",", ":"))
        return f"{self._signature(text, place)} {text}\n"

    def _read_line(self, line: str, place: str) -> Any:
        signature, _, text = line.rstrip("\n").partition(" ")
        if not hmac.compare_digest(signature, self._signature(text, place)):
            raise ValueError(f"The file {self._name} has been changed.")

        return json.loads(text)

    def _signature(self, text: str, place: str) -> str:
        return self._client.digest(f"{self._name} {place} {text}")

    def _path(self) -> Path:
        return (_own_folder(self._folder) if self._folder else _default_folder()) / self._name


def _default_folder() -> Path:
    """A service's user often has no home that it can write to."""
    try:
        return _own_folder(Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache") / "twofactorblazor")
    except (OSError, RuntimeError):
        user = os.geteuid() if os.name == "posix" else ""
        return _own_folder(Path(tempfile.gettempdir()) / f"twofactorblazor-{user}")


def _own_folder(folder: Path) -> Path:
    """Whoever else can write there could put an older copy back."""
    folder.mkdir(mode=0o700, parents=True, exist_ok=True)
    if os.name != "posix":
        return folder

    found = folder.lstat()
    is_own = stat.S_ISDIR(found.st_mode) and found.st_uid == os.geteuid() and not found.st_mode & 0o022
    if not is_own or not os.access(folder, os.W_OK):
        raise PermissionError(f"{folder} must be a folder of this user's, to which no other can write.")

    return folder

"""Keeps a process's copy of the roster fresh. Requests drive it, so that it outlasts a fork or a freeze."""
from __future__ import annotations

import logging
import math
import os
import threading
import time
from typing import Optional

from .client import Client
from .roster import Roster
from .roster_download import SLOWEST_ANSWER, RefreshFailed, RosterDownload
from .roster_file import RosterFile

logger = logging.getLogger(__name__)

REFRESH_EVERY = 5
FRESH_FOR = 30
LONGEST_WAIT = 2
REWRITE_EVERY = 5 * 60

# So a small roster is written at each change, and one of 100,000 entries once in 50 seconds.
ENTRIES_WRITTEN_A_SECOND = 2000


class RosterKeeper:
    def __init__(self, client: Client, max_age: float, file: Optional[RosterFile]) -> None:
        self._client = client
        self._max_age = max_age
        self._file = file
        self._running = {os.getpid(): threading.Lock()}
        self._tried = threading.Event()
        self._tried_at = -math.inf
        self._was_waited_for = False
        self._failure: Optional[RefreshFailed] = None
        self._file_fault: Optional[str] = None
        self._written_at = -math.inf
        self._has_unwritten_news = False
        self.roster = Roster()
        #: How many refreshes have ended, well or not.
        self.tries = 0
        self._take_newer_file()

    @property
    def is_answering(self) -> bool:
        return self._failure is None

    @property
    def is_unreachable(self) -> bool:
        failure = self._failure
        return failure is not None and not failure.server_answered

    def stands(self, roster: Roster) -> bool:
        return roster.is_younger_than(self._max_age)

    def current(self) -> Roster:
        """The copy to judge a request by. It waits only for an old one, and only if that is likely to help."""
        patient_until = time.monotonic() + LONGEST_WAIT
        while True:
            tried = self._tried
            self.refresh_if_due()
            if not self._is_worth_waiting():
                return self.roster

            # What ends may be a refresh from before the process was frozen, so look again.
            if not tried.wait(max(0, patient_until - time.monotonic())):
                self._was_waited_for = True
                return self.roster

    def catch_up(self) -> None:
        """Refreshes now, since the server is known to have news. It waits no longer than a request would."""
        asked_at, patient_until = time.time(), time.monotonic() + LONGEST_WAIT
        while self.is_answering:
            tried = self._tried
            has_started = self._start_refresh()
            has_ended = tried.wait(max(0, patient_until - time.monotonic()))

            # One that was under way may have asked too early.
            if not has_ended or has_started or self._tried_at > asked_at:
                return

    def refresh_if_due(self) -> None:
        """In the background."""
        if not 0 <= time.time() - self._tried_at < REFRESH_EVERY:
            self._start_refresh()

    def refresh(self) -> None:
        started_at = time.time()
        if not self.roster.is_younger_than(FRESH_FOR):
            self._take_newer_file()

        failure = self._download()
        if failure is not None and time.time() - started_at > SLOWEST_ANSWER:
            # The process was frozen meanwhile, which says nothing about the server.
            started_at = time.time()
            failure = self._download()

        is_new_failure = failure is not None and str(failure) != str(self._failure)
        if is_new_failure:
            logger.warning("Could not refresh the roster. %s", failure)

        if self._is_write_due() or is_new_failure:
            self._write_file()

        self._failure, self._tried_at = failure, started_at
        self.tries += 1

    def _start_refresh(self) -> bool:
        """False if one is under way."""
        # A forked worker inherits its parent's lock, but not the thread that would release it.
        running = self._running.setdefault(os.getpid(), threading.Lock())
        if not running.acquire(blocking=False):
            return False

        self._was_waited_for = False
        try:
            threading.Thread(target=self._run, args=[running], name="twofactor-roster", daemon=True).start()
        except RuntimeError as error:
            self._note_fault(error)
            running.release()

        return True

    def _run(self, running: threading.Lock) -> None:
        try:
            self.refresh()
        except Exception as error:
            self._note_fault(error)
        finally:
            tried, self._tried = self._tried, threading.Event()
            running.release()
            tried.set()

    def _note_fault(self, error: Exception) -> None:
        logger.error("Could not refresh the roster.", exc_info=error)
        self._failure, self._tried_at = RefreshFailed(repr(error), server_answered=False), time.time()
        self.tries += 1

    def _is_worth_waiting(self) -> bool:
        if self._failure is not None or self.roster.is_younger_than(FRESH_FOR):
            return False

        return not (self._was_waited_for and self.stands(self.roster))

    def _download(self) -> Optional[RefreshFailed]:
        download = RosterDownload(self._client, self.roster)
        try:
            self.roster = download.run()
        except RefreshFailed as failure:
            return failure

        self._has_unwritten_news |= download.has_news
        return None

    def _is_write_due(self) -> bool:
        pause = abs(time.time() - self._written_at)
        if self._has_unwritten_news:
            return pause >= len(self.roster.accounts) // ENTRIES_WRITTEN_A_SECOND

        return pause >= min(REWRITE_EVERY, self._max_age / 2) and self.roster.is_younger_than(FRESH_FOR)

    def _write_file(self) -> None:
        if self._file is None or self.roster.fetched_at is None:
            return

        self._written_at, self._has_unwritten_news = time.time(), False
        try:
            self._file.write(self.roster)
        except OSError as error:
            self._log_file_fault(error)

    def _take_newer_file(self) -> None:
        if self._file is None:
            return

        try:
            self.roster = self._file.read_if_newer(self.roster) or self.roster
        except (OSError, ValueError) as error:
            self._log_file_fault(error)

    def _log_file_fault(self, error: Exception) -> None:
        if str(error) != self._file_fault:
            logger.warning("Could not use the roster's file, which a restart needs while the server is down. %s", error)

        self._file_fault = str(error)

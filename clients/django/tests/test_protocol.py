"""The core by itself. The rules that all adapters share are in App.E2E/Adapters."""
import os
import subprocess
import sys
import tempfile
import threading
import warnings
from dataclasses import replace
from pathlib import Path
from unittest import TestCase, mock

from django.conf import settings
from twofactorblazor_django.protocol import names, roster_download
from twofactorblazor_django.protocol.claims import BadToken
from twofactorblazor_django.protocol.client import Client
from twofactorblazor_django.protocol.roster import Entry, Roster, Rule
from twofactorblazor_django.protocol.roster_file import RosterFile
from twofactorblazor_django.protocol.roster_keeper import RosterKeeper
from twofactorblazor_django.protocol.verdict import Trip, read_verdict

EXAMPLES = settings.EXAMPLES
CLIENT = Client(EXAMPLES["publicUrl"], EXAMPLES["clientId"], EXAMPLES["key"])
SERVER = Client(CLIENT.id, CLIENT.server_url, CLIENT.key)


class ExampleTests(TestCase):
    def is_taken(self, token):
        try:
            verdict = read_verdict(CLIENT, token, EXAMPLES["now"])
            verdict.check_against(Trip("a sign-in", EXAMPLES["sub"], "sign_in", "/"))
        except BadToken:
            return False

        return verdict.nonce == EXAMPLES["nonce"]

    def test_the_verdicts(self):
        self.assertTrue(self.is_taken(EXAMPLES["verdict"]))
        self.assertEqual([name for name, token in EXAMPLES["refuse"].items() if self.is_taken(token)], [])

    def test_the_names(self):
        keys, rules = EXAMPLES["accountKeys"], EXAMPLES["ruleNames"]

        self.assertEqual({sub: names.account_key("shop", sub) for sub in keys}, keys)
        self.assertEqual({role: list(names.role_rule_names(role)) for role in rules}, rules)

    def test_the_core_imports_no_django(self):
        modules = ", ".join(file.stem for file in Path(names.__file__).parent.glob("[a-z]*.py"))
        program = f"import sys; from {names.__package__} import {modules}; print('django' in sys.modules)"

        self.assertEqual(subprocess.check_output([sys.executable, "-c", program], text=True), "False\n")


class WithFile(TestCase):
    def setUp(self):
        self.now = 1000.0
        self.enterContext(mock.patch("time.time", lambda: self.now))
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        self.file = RosterFile(CLIENT, self.folder)
        accounts = {str(key): Entry(1.5, 2.5, "a sid", 1, 10).pack() for key in range(2001)}
        self.roster = Roster(self.now, 70, "a cursor", 3, {"everyone": Rule(1, None)}, accounts)


class RosterFileTests(WithFile):
    def test_it_gives_back_what_was_written_and_an_older_copy_does_not_replace_it(self):
        self.file.write(self.roster)
        self.file.write(replace(self.roster, fetched_at=self.now - 1, accounts={}))

        self.assertEqual(self.file.read_if_newer(Roster()), self.roster)
        self.assertIsNone(self.file.read_if_newer(self.roster))

    def test_a_file_that_is_changed_or_cut_short_is_refused(self):
        self.file.write(self.roster)
        [path] = self.folder.iterdir()
        whole = path.read_text()

        for spoiled in (whole.replace(",1,10]", ",0,10]"), "".join(whole.splitlines(keepends=True)[:-1]), "", "é"):
            path.write_text(spoiled)
            self.assertRaises(ValueError, self.file.read_if_newer, Roster())

    def test_a_folder_that_others_can_write_to_or_own_is_refused(self):
        self.file.write(self.roster)
        with mock.patch("os.geteuid", return_value=os.geteuid() + 1):
            self.assertRaises(PermissionError, self.file.read_if_newer, Roster())

        self.folder.chmod(0o777)
        self.assertRaises(PermissionError, self.file.read_if_newer, Roster())

    def test_with_no_home_it_goes_to_the_temporary_folder(self):
        with mock.patch.dict(os.environ, XDG_CACHE_HOME=os.devnull), mock.patch("tempfile.tempdir", str(self.folder)):
            RosterFile(CLIENT, None).write(self.roster)

        self.assertEqual(len(list(self.folder.glob("twofactorblazor-*/roster-*"))), 1)


class RosterKeeperTests(WithFile):
    def setUp(self):
        super().setUp()
        self.get = self.enterContext(mock.patch.object(roster_download, "_get", side_effect=self.answer))
        self.keeper = RosterKeeper(CLIENT, 86400, self.file)
        self.accounts = {}

    def answer(self, url, token):
        asked = SERVER.read("roster-request+jwt", token)
        page = {"nonce": asked["nonce"], "cursor": "c", "whole": "cursor" not in asked, "void": 0}
        return SERVER.sign("roster+jwt", {**page, "accounts": self.accounts}, self.now)

    def go_down(self):
        self.get.side_effect = roster_download.RefreshFailed("Down.", server_answered=False)

    def test_a_worker_that_is_forked_during_a_refresh_makes_its_own(self):
        parent, may_end = os.getpid(), threading.Event()
        self.get.side_effect = lambda *asked: (os.getpid() != parent or may_end.wait()) and self.answer(*asked)
        self.keeper.refresh_if_due()

        with warnings.catch_warnings():
            # Python warns of just what is being tried.
            warnings.simplefilter("ignore", DeprecationWarning)
            worker = os.fork()

        if worker == 0:
            os._exit(0 if self.keeper.current().fetched_at == self.now else 1)

        may_end.set()
        self.assertEqual((os.waitpid(worker, 0)[1], self.keeper.current().fetched_at), (0, self.now))

    def test_a_process_that_can_start_no_thread_goes_on_with_its_copy_and_logs_why(self):
        self.keeper.refresh()
        self.now += 60

        with mock.patch.object(threading.Thread, "start", side_effect=RuntimeError("can't start new thread")):
            with self.assertLogs("twofactorblazor_django") as log:
                self.assertEqual(self.keeper.current().fetched_at, 1000)

        # Sockets are judged after each try.
        self.assertEqual((self.keeper.is_unreachable, self.keeper.tries), (True, 2))
        self.assertIn("can't start new thread", log.output[0])

    def test_a_refresh_that_a_freeze_has_spoiled_is_made_again_at_once(self):
        def answer_and_freeze(*asked):
            answer = self.answer(*asked)
            self.now += 600 if self.get.call_count == 1 else 0
            return answer

        self.get.side_effect = answer_and_freeze
        self.keeper.refresh()

        self.assertEqual((self.keeper.roster.fetched_at, self.keeper.roster.correction), (1600, 0))

    def test_a_process_with_an_old_copy_takes_anothers_newer_one_from_the_file(self):
        self.go_down()
        self.file.write(self.roster)

        self.keeper.refresh()

        self.assertEqual((self.keeper.roster, self.keeper.is_unreachable), (self.roster, True))

    def test_a_large_roster_is_not_written_at_each_change_but_is_when_the_server_goes_down(self):
        self.accounts = {str(key): [1, 0, None, 1, 10] for key in range(14_000)}
        self.keeper.refresh()
        self.now += 5
        self.accounts = {"0": None}
        self.keeper.refresh()
        self.assertEqual(len(self.file.read_if_newer(Roster()).accounts), 14_000)

        self.go_down()
        self.keeper.refresh()

        self.assertEqual(len(self.file.read_if_newer(Roster()).accounts), 13_999)

"""Results reach their file whole, or the old file stays as it was."""
import fcntl
import json
import os
import pty
import resource
import select
import signal
import subprocess
import threading

from support import AS_USER, YANGSMITH, ZOO, Case, module

GOOD = {"zoo:types": {"text": "é"}}
BAD = '{\n  "zoo:types": {"text": "é", "i8": 300}\n}\n'


class Output(Case):
    def convert(self, *options, stdin=GOOD, **more):
        return self.run_tool("convert", *ZOO, "-f", "cbor", *options, "-", stdin=stdin, **more)

    def test_a_failure_leaves_the_old_file_whole_and_nothing_else(self):
        self.write("out", "old")
        for document in (BAD, BAD[:20], b"\xa1"):
            self.convert("-o", "out", stdin=document, status=1)
        self.convert("-o", "out", status=2, preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (5, 5)))
        self.convert("-o", "absent/out", status=2)
        self.assertEqual((os.listdir(self.folder), self.read("out")), (["out"], "old"))

    def test_links_permissions_and_devices_are_respected(self):
        expected = self.convert().stdout
        self.write("real", "old")
        os.chmod(self.folder / "real", 0o640)
        os.symlink("real", self.folder / "link")
        self.convert("-o", "link")
        self.assertEqual(((self.folder / "real").read_bytes(), os.stat(self.folder / "real").st_mode & 0o777), (expected, 0o640))
        self.assertTrue((self.folder / "link").is_symlink())
        self.assertEqual(self.convert("-o", "/dev/stdout").stdout, expected)
        with open(self.folder / "log", "wb", buffering=0) as log:
            self.convert("-o", "/dev/stdout", stdout=log)
            log.write(b"end")
        self.assertEqual((self.folder / "log").read_bytes(), expected + b"end")
        self.assertIn("[write-failed]", self.convert("-o", "/dev/full", status=2).errors)

    def test_binary_is_not_written_to_a_terminal(self):
        leader, terminal = pty.openpty()
        self.addCleanup(os.close, leader)
        self.addCleanup(os.close, terminal)
        self.assertIn("-f diag", self.convert(stdout=terminal, status=2).errors)

    def test_controls_in_content_without_a_schema_do_not_reach_a_terminal(self):
        leader, terminal = pty.openpty()
        self.addCleanup(os.close, leader)
        self.addCleanup(os.close, terminal)
        self.run_tool("convert", *ZOO, "-f", "xml", "--compact", "-", stdin='<loose xmlns="urn:example:zoo"><raw><!--\x9b--></raw></loose>', stdout=terminal)
        self.assertIn(b"<!--\\u009b-->", os.read(leader, 1000))

    def test_a_fifo_gets_the_result_and_stays_a_fifo(self):
        os.mkfifo(self.folder / "fifo")
        received = []
        reader = threading.Thread(target=lambda: received.append((self.folder / "fifo").read_bytes()), daemon=True)
        reader.start()
        self.convert("--seq", "-o", "fifo", stdin=(json.dumps(GOOD) + "\n") * 3)
        reader.join()
        self.assertEqual(received, [self.convert().stdout * 3])
        self.assertTrue((self.folder / "fifo").is_fifo())

    def test_the_reader_of_a_fifo_is_let_go_if_there_is_no_result(self):
        os.mkfifo(self.folder / "fifo")
        reader = os.open(self.folder / "fifo", os.O_RDONLY | os.O_NONBLOCK)
        self.addCleanup(os.close, reader)
        self.convert("-o", "fifo", stdin=BAD, status=1)
        self.assertEqual(select.select([reader], [], [], 0)[0], [reader])

    def test_a_file_that_root_replaces_keeps_its_owner(self):
        try:
            os.chown(self.folder / self.write("out", "old"), 12345, 23456)
        except OSError:
            self.skipTest("only root can give a file away")
        self.convert("-o", "out")
        status = os.stat(self.folder / "out")
        self.assertEqual((status.st_uid, status.st_gid, status.st_size), (12345, 23456, len(self.convert().stdout)))

    def test_a_folder_that_is_read_only_keeps_its_files(self):
        self.write("kept/out", "old")
        os.chmod(self.folder / "kept", 0o555)
        self.addCleanup(os.chmod, self.folder / "kept", 0o755)
        result = subprocess.run([*AS_USER, YANGSMITH, "convert", *ZOO, "-f", "xml", "-o", "kept/out", self.write("in", GOOD)], cwd=self.folder, capture_output=True)
        self.assertIn(b"Permission denied [write-failed]", result.stderr)
        self.assertEqual((result.returncode, os.listdir(self.folder / "kept"), self.read("kept/out")), (2, ["out"], "old"))


class LargeOutput(Case):
    """A result that goes out in several parts."""

    DATA = {"m:c": {"l": [{"k": n, "text": f"entry {n} " * 5} for n in range(30_000)]}}

    def setUp(self):
        super().setUp()
        self.write("m.yang", module("m", "container c { list l { key k; leaf k { type uint32; } leaf text { type string; } } anyxml last; }"))
        self.write("out", "old")
        self.write("in", self.DATA)

    def assert_nothing_changed(self):
        self.assertEqual((sorted(os.listdir(self.folder)), self.read("out")), (["in", "m.yang", "out"], "old"))

    def test_a_file_gets_what_a_pipe_gets_even_if_it_is_the_input(self):
        for form in ("cbor", "xml", "json"):
            expected = self.run_tool("convert", "-f", form, "in").stdout
            self.run_tool("convert", "-f", form, "-o", "in", "in")
            self.assertTrue((self.folder / "in").read_bytes() == expected, form)
        self.assertTrue(json.loads(self.read("in")) == self.DATA)

    def test_a_disk_that_fills_on_the_way(self):
        for room in (1000, 1_500_000):
            errors = self.run_tool("convert", "-f", "xml", "-o", "out", "in", status=2, preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (room, room))).errors
            self.assertEqual(errors.count("[write-failed]"), 1)
            self.assert_nothing_changed()

    def test_a_last_node_that_cannot_be_written(self):
        self.write("in", json.dumps(self.DATA)[:-2] + ', "last": 1' + "0" * 30 + "}}")
        self.assert_fails(1, "[not-convertible]", "convert", "-f", "cbor", "-o", "out", "in")
        self.assert_nothing_changed()

    def test_what_cannot_be_written_in_the_later_half_of_a_list_is_reported(self):
        entries = [{"k": n} for n in range(5000)]
        entries[4000]["@"] = {"ietf-netconf:operation": "create"}
        self.assertIn("/m:c/l[k='4000']", self.assert_fails(1, "[not-convertible]", "convert", "-f", "cbor", "-", stdin={"m:c": {"l": entries}}))

    def test_a_signal_in_the_middle_of_writing(self):
        for number in (signal.SIGINT, signal.SIGTERM, signal.SIGKILL):
            with subprocess.Popen([YANGSMITH, "convert", "--seq", "-f", "json", "-o", "out", "-"], cwd=self.folder, stdin=subprocess.PIPE, stderr=subprocess.PIPE,
                                  preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)) as process:
                process.stdin.write(json.dumps(self.DATA).encode() + b"\n{]\n")
                process.stdin.flush()
                self.assertIn(b"record 2", process.stderr.readline())
                process.send_signal(number)
                self.assertEqual(process.wait(), -number)
            self.assert_nothing_changed()

    def test_a_pipe_that_does_not_block_is_waited_for(self):
        def never_block():
            fcntl.fcntl(1, fcntl.F_SETFL, os.O_NONBLOCK)
        self.assertTrue(self.json_output("convert", "-f", "json", "in", preexec_fn=never_block) == self.DATA)

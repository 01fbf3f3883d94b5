"""Many files in one call, and sequences of records."""
import json
import os
import pty
import resource
import subprocess
import time
import unittest

from support import AS_USER, SANITIZED, YANGSMITH, Case, module

BODY = "container c { leaf n { type uint16; } leaf-list s { type string; } anyxml any; }"


def record(n, **more):
    return json.dumps({"m:c": {"n": n} | more}, separators=(",", ":")) + "\n"


class Batch(Case):
    def setUp(self):
        super().setUp()
        self.write("models/m.yang", module("m", BODY))

    def convert(self, *arguments, **options):
        return self.run_tool("convert", "-p", "models", *arguments, **options)

    def test_results_and_diagnostics_keep_the_order_of_the_inputs(self):
        names = [self.write(f"in/{n:03}.json", record(-n if n % 7 == 3 else n, s=[str(i) for i in range(20000 if n == 0 else 1)])) for n in range(400)]
        runs = [self.convert("-f", "json", "--compact", "-j", jobs, "in", status=1) for jobs in (1, 2, 8)]
        self.assertEqual([json.loads(line)["m:c"]["n"] for line in runs[0].stdout.splitlines()], [n for n in range(400) if n % 7 != 3])
        self.assertEqual([line.split(":")[0] for line in runs[0].errors.splitlines() if "error" in line], names[3::7])
        self.assertTrue(runs[0].errors.endswith("yangsmith: 400 files, 57 failed\n"))
        self.assertEqual(len({(run.stdout, run.errors) for run in runs}), 1)

    def test_a_list_of_files_may_have_any_line_ends_or_nul(self):
        names = [self.write("a b.json", record(1)), self.write("c.json", record(2))]
        for text in ("\n".join(names), "\ufeff" + "\r\n".join(names) + "\r\n\r\n", "\0".join(names) + "\0", " \r".join(names) + "\n \n"):
            self.assertEqual(self.convert("-f", "json", "--compact", "--files-from", "-", stdin=text).stdout.decode(), record(1) + record(2))
        self.assertEqual(self.output("validate", "--files-from", "-"), "")
        self.assert_fails(2, "cannot read", "validate", "--files-from", "missing")

    def test_out_dir_mirrors_the_tree_and_refuses_collisions(self):
        for name, n in (("in/a.json", 1), ("in/deep/a.json", 2), ("in/bad.json", -1), ("other/b.json", 3)):
            self.write(name, record(n))
        self.write("in/M.YANG", module("m", BODY))
        self.convert("-f", "xml", "--out-dir", "out", "in/", "other/b.json", status=1)
        self.assertEqual(sorted(str(path.relative_to(self.folder)) for path in self.folder.glob("out/**/*.*")),
                         ["out/a.xml", "out/deep/a.xml", "out/other/b.xml"])
        self.assertIn("<n>2</n>", self.read("out/deep/a.xml"))
        self.assertIn("would both be written", self.convert("-f", "xml", "--out-dir", "new", "in", "in/deep", status=2).errors)
        self.assertIn("another input", self.convert("-f", "xml", "--out-dir", "out", "in", "out/a.xml", status=2).errors)
        self.write("in/a.xml/inner.json", record(5))
        self.assertIn("needs a folder", self.convert("-f", "xml", "--out-dir", "new", "in", status=2).errors)
        self.assertFalse((self.folder / "new").exists())

    def test_out_dir_sees_a_collision_through_a_link_to_nothing(self):
        names = [self.write(name, record(1)) for name in ("a.json", "b.json")]
        (self.folder / "out").mkdir()
        (self.folder / "out/b.xml").symlink_to("a.xml")
        self.assertIn("would both be written", self.convert("-f", "xml", "--out-dir", "out", *names, status=2).errors)

    def test_a_folder_that_cannot_be_read_is_reported_and_the_rest_go_on(self):
        self.write("in/closed/a.json", record(1))
        self.write("in/open.json", record(2))
        os.chmod(self.folder / "in/closed", 0)
        self.addCleanup(os.chmod, self.folder / "in/closed", 0o755)
        for operand, written in (("in", record(2)), ("in/closed", "")):
            result = subprocess.run([*AS_USER, YANGSMITH, "convert", "-p", "models", "--compact", "-f", "json", operand], cwd=self.folder,
                                    capture_output=True, text=True)
            self.assertIn("in/closed: error: cannot read: Permission denied [unreadable-file]", result.stderr)
            self.assertEqual((result.returncode, result.stdout), (2, written))
        self.assert_fails(2, "absent: error: cannot read: No such file or directory [unreadable-file]", "validate", "--files-from", "absent")

    @unittest.skipIf(SANITIZED, "a sanitizer needs the address space")
    def test_under_a_memory_limit_only_the_files_that_are_too_large_fail(self):
        for n in range(300):
            self.write(f"in/{n:03}.json", record(n) if n not in (7, 8) else record(n, s=["x" * 50_000_000]))
        result = self.convert("--compact", "-f", "json", "-j", "64", "in", status=2,
                              preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, (256 << 20,) * 2))
        self.assertEqual(result.errors.splitlines(), [*(f"in/00{n}.json: error: out of memory [out-of-memory]" for n in (7, 8)),
                                                      "yangsmith: 300 files, 2 failed"])
        self.assertEqual(result.stdout.decode(), "".join(record(n) for n in range(300) if n not in (7, 8)))

    def test_a_report_does_not_replace_the_file_that_is_standard_input(self):
        for options in (("-f", "json", "-o", "in.json"), ("--depfile", "in.json", "--dep-target", "x")):
            with open(self.folder / self.write("in.json", record(1))) as same:
                result = subprocess.run([YANGSMITH, "validate", "-p", "models", *options, "-"], stdin=same, cwd=self.folder, capture_output=True)
            self.assertEqual((result.returncode, b"would replace" in result.stderr, self.read("in.json")), (2, True, record(1)))

    def test_a_closed_pipe_ends_the_run_with_one_error(self):
        for n in range(20):
            self.write(f"in/{n}.json", record(n))
        reading, writing = os.pipe()
        os.close(reading)
        self.addCleanup(os.close, writing)
        for arguments in (["in"], ["--seq", self.write("all", record(1) * 20)]):
            self.assertEqual(self.convert("-f", "json", *arguments, stdout=writing, status=2).errors.count("[write-failed]"), 1)

    def test_many_threads_evaluate_conditions_in_one_schema(self):
        self.write("models/m.yang", module("m", "container c { must 'n != 5'; leaf n { type uint16; } leaf d { when '../n > 2'; default 1; type int8; } }"))
        names = [self.write(f"in/{n:03}.json", record(n % 50)) for n in range(300)]
        self.assertEqual([d["file"] for d in self.diagnostics("validate", "-p", "models", "-j", 12, "in")], names[5::50])

    def test_a_terminal_gets_a_bar_and_a_summary(self):
        leader, terminal = pty.openpty()
        self.addCleanup(os.close, leader)
        os.mkfifo(self.folder / "slow")
        with subprocess.Popen([YANGSMITH, "validate", "-p", "models", "slow", self.write("a", record(1))], cwd=self.folder, stderr=terminal) as process:
            os.close(terminal)
            with open(self.folder / "slow", "w") as slow:
                time.sleep(0.3)
                slow.write(record(2))
        shown = b""
        while not shown.endswith(b"\n"):
            shown += os.read(leader, 1000)
        self.assertEqual(process.returncode, 0)
        self.assertRegex(shown.decode(), r"\A\r\[#{12}\.{12}\] 1 of 2\r +\ryangsmith: 2 files, 0 failed\r\n")

    def test_a_depfile_names_the_files_that_were_used(self):
        self.write("models/m.yang", module("m", "import t { prefix t; } " + BODY))
        self.write("models/a $#:b/t.yang", module("t"))
        self.write("models/unused.yang", module("unused"))
        self.output("sid", "assign", "--range", "1001:9", "-p", "models", "-o", "models/m.sid", "m")
        self.convert("--keys", "sid", "-o", "a.cbor", "--depfile", "deps/a.d", self.write("a.json", record(1)))
        self.assertEqual(self.read("deps/a.d"), "a.cbor: a.json \\\n  models/a\\ $$\\#\\:b/t.yang \\\n  models/m.sid \\\n  models/m.yang\n"
                         "models/a\\ $$\\#\\:b/t.yang:\nmodels/m.sid:\nmodels/m.yang:\n")
        self.write("Makefile", "a.cbor:\n\ttrue\n-include deps/a.d\n")
        for changed, is_stale in (("models/unused.yang", 0), ("models/a $#:b/t.yang", 1)):
            os.utime(self.folder / changed, (time.time() + 100,) * 2)
            self.assertEqual(subprocess.run(["make", "-q"], cwd=self.folder, capture_output=True).returncode, is_stale)

    def test_a_depfile_has_a_rule_for_each_target_and_needs_one(self):
        names = [self.write(f"in/{n}.json", record(n)) for n in range(2)]
        self.convert("-f", "xml", "--out-dir", "out", "--depfile", "d", "in")
        self.assertEqual(self.read("d").replace("\\\n  ", ""), "out/0.xml: in/0.json models/m.yang\nout/1.xml: in/1.json models/m.yang\nmodels/m.yang:\n")
        self.write("models/m.yang", module("m", BODY, "2020-01-01"))
        self.output("pkg", "create", "--name", "p", "--version", "1.0.0", "-o", "models/p@1.0.0.ypkg", "models/m.yang")
        self.output("validate", "-p", "models", "--package", "p", "--depfile", "d", "--dep-target", "ok", *names)
        self.assertIn("ok: in/0.json in/1.json models/m.yang models/p@1.0.0.ypkg\n", self.read("d").replace("\\\n  ", ""))
        self.assert_fails(2, "--dep-target", "validate", "-p", "models", "--depfile", "new", "in")
        self.assert_fails(2, "Make cannot read", "validate", "-p", "models", "--depfile", "new", "--dep-target", "a;b", "in")
        self.run_tool("validate", "-p", "models", "--depfile", "new", "-o", "report", "in", status=2)
        for depfile in ("./" + names[0], "new"):
            self.assertIn("would replace", self.convert("-f", "xml", "-o", "new", "--depfile", depfile, names[0], status=2).errors)
        self.convert("-f", "xml", "-o", "new", "--depfile", "d", self.write("k=v", record(1)), status=2)
        self.convert("-f", "xml", "-o", "new", "--files-from", "-", status=2)
        self.convert("-f", "xml", "-o", "x", "--depfile", "new", self.write("bad", record(-1)), status=1)
        self.assertFalse((self.folder / "new").exists())

    def test_a_sequence_goes_to_cbor_and_back(self):
        lines = "".join(record(n, s=["x" * n * 40], any={"a": [1.5, None, {"b": -n}]}) for n in range(0, 3000, 100))
        cbor = self.convert("--seq", "-f", "cbor", "-", stdin="\ufeff" + lines.replace("\n", "\r\n\n").rstrip()).stdout
        indefinite = bytes.fromhex("d9d9f7 bf 636d3a63 bf 616e 07 6173 9f 7f 6161 6162 ff ff ff ff")
        self.assertEqual(self.convert("--seq", "-f", "json", "-", stdin=cbor + indefinite).stdout.decode(), lines + record(7, s=["ab"]))
        self.assertEqual(self.convert("--seq", "-f", "json", "-").stdout, b"")

    def test_a_wrong_record_is_named_and_the_rest_go_on(self):
        self.write("all", record(1) + "\n" + record(-2) + "{\n" + record(4))
        result = self.convert("--seq", "-f", "json", "all", status=1)
        self.assertEqual(result.stdout.decode(), record(1) + record(4))
        self.assertEqual([(d["line"], d["message"][:8]) for d in self.diagnostics("validate", "-p", "models", "--seq", "all")], [(3, "record 2"), (4, "record 3")])
        self.convert("--seq", "-f", "json", "-o", self.write("kept", "old"), "all", status=1)
        self.assertEqual(self.read("kept"), "old")
        good = self.convert("-f", "cbor", "-", stdin=record(1)).stdout
        for broken in (good[:-1], b"\xa1\x1c" + good, b"\xa1\x5b" + b"\xff" * 8, b"\xa1" * 1000, b"\xff"):
            result = self.convert("--seq", "-f", "json", "-", stdin=good + broken, status=1)
            self.assertEqual(result.stdout.decode(), record(1))
            self.assertIn("record 2: ", result.errors)

    def test_a_folder_of_sequences_has_their_usual_names(self):
        for n, name in enumerate(("a.jsonl", "b.ndjson", "c.json")):
            self.write("in/" + name, record(n) * 2)
        self.convert("--seq", "-f", "json", "--out-dir", "out", "in")
        self.assertEqual([self.read(f"out/{name}.jsonl") for name in "abc"], [record(n) * 2 for n in range(3)])
        self.convert("--seq", "-o", "again.jsonl", "--from", "hex", "-", stdin=self.convert("--seq", "-f", "hex", "in/a.jsonl").stdout)
        self.assertEqual(self.read("again.jsonl"), record(0) * 2)
        self.write("in/d.jsonl", record(-1))
        self.assertEqual([d["file"] for d in self.diagnostics("validate", "-p", "models", "--seq", "in")], ["in/d.jsonl"])

    def test_an_annotation_is_written_before_the_next_record_has_come(self):
        with subprocess.Popen(["timeout", "60", YANGSMITH, "validate", "-p", "models", "--seq", "-f", "github", "-"], cwd=self.folder,
                              stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True, bufsize=1) as process:
            for n in (1, 2):
                process.stdin.write(record(-1))
                self.assertIn(f"::record {n}: ", process.stdout.readline())
            process.stdout.close()
            process.stdin.write(record(-1))
            self.assertEqual((process.stderr.read().count("[write-failed]"), process.wait()), (1, 2))

    def test_a_sequence_that_is_appended_to_itself_ends(self):
        with open(self.folder / self.write("all", record(1) * 3), "ab") as same:
            self.convert("--seq", "-f", "json", "all", stdout=same)
        self.assertEqual(self.read("all"), record(1) * 6)

    def test_a_record_is_written_before_the_next_has_come(self):
        with subprocess.Popen(["timeout", "60", YANGSMITH, "convert", "-p", "models", "--seq", "-f", "json", "-"], cwd=self.folder,
                              stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True, bufsize=1) as process:
            for n in range(3):
                process.stdin.write(record(n))
                self.assertEqual(process.stdout.readline(), record(n))

"""What the operating system and other tools expect of files, descriptors and reports."""
import fcntl
import json
import os
import shutil
import struct
import subprocess
import tempfile
import time
import unittest

from support import AS_USER, YANGSMITH, ZOO, Case, module

GOOD = {"zoo:types": {"i8": 1}}
ACL = "system.posix_acl_access"


def acl(group):
    """The owner and one other user may read and write."""
    entries = [(1, 6, -1), (2, 6, 65534), (4, group, -1), (16, 6, -1), (32, 0, -1)]
    return struct.pack("<I", 2) + b"".join(struct.pack("<HHi", *entry) for entry in entries)


class ReplacedFiles(Case):
    def setUp(self):
        super().setUp()
        self.out = self.folder / self.write("out.json", "old")

    def set_attribute(self, path, name, value):
        try:
            os.setxattr(path, name, value)
        except OSError as error:
            self.skipTest(f"the file system takes no {name}: {error}")

    def replace(self, *prefix):
        subprocess.run([*prefix, YANGSMITH, "convert", *ZOO, "-o", self.out, "-"], input=self.as_bytes(GOOD), check=True)
        self.assertEqual(json.loads(self.out.read_text()), GOOD)

    def test_the_acl_and_the_attributes_of_users_are_kept(self):
        self.set_attribute(self.out, ACL, acl(0))
        self.set_attribute(self.out, "user.note", b"kept")
        self.replace()
        self.assertEqual((os.getxattr(self.out, ACL), os.getxattr(self.out, "user.note")), (acl(0), b"kept"))

    def test_the_default_acl_of_the_folder_is_not_gained(self):
        self.out.chmod(0o640)
        self.set_attribute(self.folder, "system.posix_acl_default", acl(6))
        self.replace()
        self.assertEqual((ACL in os.listxattr(self.out), self.out.stat().st_mode & 0o777), (False, 0o640))

    def test_the_rights_of_a_group_do_not_pass_to_another(self):
        def give_away():
            try:
                os.chown(self.out, -1, 65533)
            except OSError:
                self.skipTest("only root can give a file to a foreign group")
        give_away()
        self.out.chmod(0o664)
        self.replace(*AS_USER)
        self.assertEqual(self.out.stat().st_mode & 0o777, 0o644)
        give_away()
        self.set_attribute(self.out, ACL, acl(6))
        self.replace(*AS_USER)
        self.assertEqual(os.getxattr(self.out, ACL), acl(0))

    @unittest.skipUnless(shutil.which("strace"), "needs strace")
    def test_a_sid_file_is_on_disk_before_it_replaces_the_old_one(self):
        self.write("m.yang", module("m", "leaf a { type int8; }"))
        self.run_tool("sid", "assign", "--range", "60000:50", "-o", "m.sid", "m.yang")
        self.write("m.yang", module("m", "leaf a { type int8; } leaf b { type int8; }"))
        trace = ["strace", "-qq", "-o", "calls", "-e", "trace=fsync,/^rename"]
        if subprocess.run([*trace, "true"], cwd=self.folder, capture_output=True).returncode != 0:
            self.skipTest("tracing is not allowed")
        subprocess.run([*trace, YANGSMITH, "sid", "update", "-o", "m.sid", "m.sid", "m.yang"], cwd=self.folder, check=True,
                       env=os.environ | {"YANGSMITH_CACHE": "off", "ASAN_OPTIONS": "detect_leaks=0"})
        self.assertEqual([line[:5] for line in self.read("calls").splitlines()], ["fsync", "renam", "fsync"])


class Descriptors(Case):
    def test_a_non_blocking_input_is_waited_for_and_left_as_it_is(self):
        for options in ((), ("--seq",)):
            reading, writing = os.pipe()
            self.addCleanup(os.close, reading)
            os.set_blocking(reading, False)
            with subprocess.Popen([YANGSMITH, "convert", *ZOO, *options, "-f", "json", "-"], stdin=reading, stdout=subprocess.PIPE) as process:
                for part in (b'{"zoo:types":', b'{"i8": 1}}\n'):
                    time.sleep(0.2)
                    os.write(writing, part)
                os.close(writing)
                self.assertEqual(json.loads(process.stdout.read()), GOOD)
            self.assertFalse(os.get_blocking(reading))

    def test_no_diagnostic_is_lost_to_a_non_blocking_pipe(self):
        command = ["validate", *ZOO, "--max-errors", "0", self.write("d.json", {"zoo:types": {f"x{n}": 1 for n in range(200)}})]
        reading, writing = os.pipe()
        fcntl.fcntl(writing, fcntl.F_SETPIPE_SZ, 4096)
        os.set_blocking(writing, False)
        with subprocess.Popen([YANGSMITH, *command], cwd=self.folder, stderr=writing), open(reading) as errors:
            os.close(writing)
            time.sleep(0.5)
            self.assertEqual(errors.read(), self.run_tool(*command, status=1).errors)

    @unittest.skipUnless(os.access("/dev/shm", os.W_OK), "needs /dev/shm")
    def test_a_regular_file_below_dev_is_a_file_like_any_other(self):
        with tempfile.NamedTemporaryFile(dir="/dev/shm", suffix=".json") as file:
            file.write(self.as_bytes(GOOD))
            file.flush()
            self.output("convert", *ZOO, "-o", "o.xml", "--depfile", "o.d", file.name)
            self.assertIn(file.name, self.read("o.d"))
            self.assert_fails(2, "would replace the input", "validate", *ZOO, "-f", "json", "-o", file.name, file.name)
            for name in (f"/dev/fd/{file.fileno()}", f"/proc/self/fd/{file.fileno()}"):
                self.output("convert", *ZOO, "-o", "o.xml", "--depfile", "o.d", name, pass_fds=[file.fileno()])
                self.assertNotIn(name, self.read("o.d"))


class Sarif(Case):
    def result(self, *arguments, **options):
        return json.loads(self.run_tool(*arguments, "-f", "sarif", status=None, **options).stdout)["runs"][0]["results"][0]

    def test_braces_in_a_message_are_doubled(self):
        self.write("t.yang", module("t", "leaf u { type string { pattern '[0-9]{2}'; } }"))
        text = self.result("validate", "-m", "t.yang", "-", stdin={"t:u": "{0}"})["message"]["text"]
        self.assertIn("[0-9]{{2}}", text)
        self.assertIn("{{0}}", text)

    def test_a_file_is_named_by_a_valid_uri(self):
        self.write("a/b/c:d #é.json", "{")
        os.symlink("a/b", self.folder / "link")
        name, encoded, top = "c:d #é.json", "c%3Ad%20%23%C3%A9.json", self.folder.resolve()
        for path, uri in ((f"a/b/{name}", f"a/b/{encoded}"), (f"/{top}/a/./b/{name}", f"file://{top}/a/b/{encoded}"),
                          (f"{top}/link/../b/{name}", f"file://{top}/a/b/{encoded}")):
            self.assertEqual(self.result("validate", path)["locations"][0]["physicalLocation"]["artifactLocation"]["uri"], uri)

"""What the whole-program tests share. YANGSMITH names the executable."""
import json
import os
import re
import subprocess
import tempfile
import unittest
from pathlib import Path
from unittest import mock

ROOT = Path(__file__).resolve().parents[2]
YANGSMITH = os.environ.get("YANGSMITH", str(ROOT / "build" / "yangsmith"))
DATA = ROOT / "tests" / "data"
YUMA = Path("/usr/share/yuma/modules/ietf")
CORPUS = Path(os.environ["YANGSMITH_CORPUS"]).resolve() if os.environ.get("YANGSMITH_CORPUS") else None
# A sanitizer reserves more address space than any cap allows.
SANITIZED = bool(re.search(b"__[at]san_init", Path(YANGSMITH).read_bytes()))
ZOO = ("-p", DATA)
NETCONF = "urn:ietf:params:xml:ns:netconf:base:1.0"

needs_corpus = unittest.skipUnless(CORPUS, "YANGSMITH_CORPUS is not set")
# For the classes in test_extra_*.py. Once YANGSMITH_EXTRAS is set, a missing tool is a failure.
needs_extras = unittest.skipUnless(os.environ.get("YANGSMITH_EXTRAS"), "needs an extra tool: run ./dev test-extras")
# No test touches the user's schema cache, even outside a Case.
os.environ["YANGSMITH_CACHE"] = "off"
# Root heeds permissions only without its capabilities.
AS_USER = ["setpriv", "--bounding-set=-all", "--inh-caps=-all"] if os.geteuid() == 0 else []


def module(name, body="", revision=None, version="1.1"):
    """The text of a module, with `body` on line 3."""
    dated = f"revision {revision};" if revision else ""
    if revision and (linkage := re.match(r"(import \S+ \{.*?\}\s|include \S+; )+", body + " ")):
        dated, body = linkage[0] + dated, body[linkage.end():]
    return f'module {name} {{ yang-version {version}; namespace "urn:{name}"; prefix {name};\n{dated}\n{body}\n}}\n'


def sid_file(name, items, revision=None, **members):
    """`items` maps identifiers to SIDs; those that are no paths are identities."""
    return {"ietf-sid-file:sid-file": {
        "module-name": name, **({"module-revision": revision} if revision else {}), **members,
        "item": [{"namespace": "data" if key.startswith("/") else "identity", "identifier": key, "sid": str(sid)}
                 for key, sid in items.items()]}}


class Case(unittest.TestCase):
    """Runs the program in an empty folder, with an empty schema cache beside that folder."""

    maxDiff = None

    def setUp(self):
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.folder, self.cache = Path(scratch.name, "work"), Path(scratch.name, "cache")
        self.folder.mkdir()
        environment = mock.patch.dict(os.environ, YANGSMITH_CACHE=str(self.cache))
        environment.start()
        self.addCleanup(environment.stop)

    def write(self, name, content):
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(self.as_bytes(content))
        return name

    def read(self, name):
        return (self.folder / name).read_text()

    @staticmethod
    def as_bytes(content):
        if isinstance(content, (dict, list)):
            content = json.dumps(content, indent=1, ensure_ascii=False)
        return content.encode() if isinstance(content, str) else content

    def run_tool(self, *arguments, stdin=b"", status=0, env=None, **options):
        environment = {k: v for k, v in os.environ.items() if k != "YANG_MODPATH"} | (env or {})
        options = {"stdout": subprocess.PIPE} | options
        result = subprocess.run([YANGSMITH, *map(str, arguments)], input=self.as_bytes(stdin), stderr=subprocess.PIPE,
                                cwd=self.folder, env=environment, timeout=120, **options)
        result.errors = result.stderr.decode()
        self.assertIn(result.returncode, (0, 1, 2), f"{arguments}\n{result.errors}")
        if status is not None:
            self.assertEqual(result.returncode, status, f"{arguments}\n{result.errors}{(result.stdout or b'')[:2000]}")
        return result

    def output(self, *arguments, **options):
        """The standard output of a run that has nothing to complain about."""
        result = self.run_tool(*arguments, **options)
        self.assertEqual(result.errors, "")
        return result.stdout.decode()

    def json_output(self, *arguments, **options):
        return json.loads(self.output(*arguments, **options))

    def diagnostics(self, *arguments, **options):
        """The diagnostics of a checking command, whose exit status must agree with them."""
        result = self.run_tool(*arguments, "-f", "json", status=None, **options)
        found = json.loads(result.stdout)["diagnostics"]
        self.assertIn(result.returncode, (1, 2) if any(d["severity"] == "error" for d in found) else (0,), found)
        return found

    def check(self, document, *options):
        return self.diagnostics("validate", *options, "-", stdin=document)

    def assert_codes(self, diagnostics, *codes):
        self.assertEqual([d["code"] for d in diagnostics], list(codes), diagnostics)

    def assert_zoo(self, document, *codes, options=()):
        found = self.check(document, *ZOO, *options)
        self.assert_codes(found, *codes)
        return found

    def assert_fails(self, status, words, *arguments, **options):
        result = self.run_tool(*arguments, status=status, **options)
        self.assertIn(words, result.errors)
        self.assertFalse(result.stdout)
        return result.errors


def sid_items(text):
    """The items of an RFC 9595 file, by namespace and identifier."""
    items = json.loads(text)["ietf-sid-file:sid-file"]["item"]
    return {(item["namespace"], item["identifier"]): int(item["sid"]) for item in items}

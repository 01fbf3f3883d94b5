"""yangsmith with other people's tools: promtool, mandoc, pre-commit, GNU parallel and the system's locales."""
import re
import shutil
import subprocess
from pathlib import Path

from inventories import InventoryCase, capability, element, entitlement, inventory, limit
from support import ROOT, YANGSMITH, Case, needs_extras
from test_docs import PAGES, ExampleCase, code_blocks, uses_parallel


@needs_extras
class Prometheus(InventoryCase):
    def test_promtool_accepts_the_metrics(self):
        awkward = '=cmd|"/c calc"!A1, <b>\\;\n\u009b[31m\u00e9'
        fleet = inventory([entitlement("base", "2026-02-01", vendor="A", limits=[limit(8, 10, units="devices")]),
                           entitlement("addon", parent="base"), entitlement("old", "2025-12-31T23:00:00Z", "expired"),
                           entitlement(awkward, "2026-01-05", vendor=awkward, limits=[limit(1, 2, awkward)])],
                          element("r1", {"base": True, "addon": None}, [capability("bgp", ["base"], limits=[limit(1, 4)])]),
                          element("r2", {"base": True}, [capability("bgp", ["base"])]),
                          element(awkward, {awkward: True}, [capability(awkward, [awkward], limits=[limit(1, 2)])]))
        for command in ("expiring", "list", "capabilities", "usage"):
            check = subprocess.run(["promtool", "check", "metrics"], input=self.text(command, fleet, "-f", "prometheus").encode(), capture_output=True)
            self.assertEqual(check.returncode, 0, check.stderr)


@needs_extras
class Manuals(ExampleCase):
    def test_mandoc_finds_no_fault_and_shows_the_usual_sections(self):
        pages = sorted(ROOT.glob("man/*.1"))
        self.assertTrue(pages)
        for page in pages:
            self.assertEqual(self.shell(f"mandoc -Tlint {page.name}", page.parent), "")
            text = re.sub(".\b", "", self.shell(f"mandoc -Tascii {page.name}", page.parent))
            self.assertRegex(text, r"(?ms)^EXAMPLES\n +yangsmith .*^OPTIONS$.*^EXIT STATUS$.*^ENVIRONMENT$")


@needs_extras
class Automation(ExampleCase):
    def test_the_hook_stops_wrong_data_and_wrong_modules(self):
        folder = self.copy_examples("hook")
        shutil.rmtree(folder / "inventory")
        run = "git add -A; pre-commit run --all-files -c pre-commit-config.yaml"
        self.shell("git init -q; " + run, folder)
        self.assertIn("[out-of-range]", self.shell("sed -i s/1280/12/ gateway.json; " + run, folder, 1))
        self.assertIn("[invalid-module]", self.shell("rm gateway.json; echo 'module x {' > x.yang; " + run, folder, 1))

    def test_the_commands_of_the_docs_that_use_parallel_run(self):
        blocks = [block for page in PAGES for _, block in code_blocks(page) if uses_parallel(block)]
        self.assertTrue(blocks)
        folder = self.copy_examples("parallel").parent
        for block in blocks:
            self.shell(block, folder)


@needs_extras
class DebianPackage(Case):
    def test_it_has_the_program_and_names_the_library_that_this_needs(self):
        subprocess.run([ROOT / "tools/package.sh", Path(YANGSMITH).parent, self.folder], check=True, stdout=subprocess.DEVNULL)
        package, = self.folder.glob("*.deb")
        subprocess.run(["dpkg-deb", "--raw-extract", package, self.folder / "files"], check=True)
        needed = re.search(rb"libyangsmith\.so\.(\d+)", (self.folder / "files/usr/bin/yangsmith").read_bytes())[1].decode()
        self.assertEqual(self.read("files/DEBIAN/shlibs").split()[:2], ["libyangsmith", needed])
        self.assertRegex(self.read("files/DEBIAN/control"), "Depends: .*libyang[23]")


@needs_extras
class Locales(Case):
    def test_a_turkish_locale_changes_no_constant_of_a_c_header(self):
        self.assertIn("tr_TR.utf8", subprocess.check_output(["locale", "-a"], text=True))
        command = ("sid", "list", "-f", "c", *ROOT.glob("examples/*.sid"))
        self.assertEqual(self.output(*command, env={"LC_ALL": "tr_TR.UTF-8"}), self.output(*command, env={"LC_ALL": "C"}))

    def test_the_unit_tests_that_change_the_locale(self):
        result = subprocess.run([Path(YANGSMITH).with_name("yangsmith_unit_tests"), "--test-case=*locale*"], capture_output=True, text=True)
        self.assertEqual(result.returncode, 0, result.stdout + result.stderr)
        self.assertRegex(result.stdout, r"test cases: +[1-9]")

"""The commands in the README and the docs, and the examples, work as they are written.

An `sh` block must succeed, and a `console` block must print what it shows. A `shell` block builds or installs
yangsmith; `./dev roots` and test_install.py do that. test_extra_tools.py runs the blocks that need GNU parallel.
"""
import os
import re
import shutil
import subprocess
import time
from pathlib import Path

from support import ROOT, YANGSMITH, Case

PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]


def code_blocks(page):
    """Pairs of a language and a text."""
    return re.findall(r"^```(\w*)\n(.*?)^```", page.read_text(), re.M | re.S)


def uses_parallel(block):
    return "| parallel " in block


class ExampleCase(Case):
    def shell(self, script, folder, status=0):
        environment = os.environ | {"PATH": f"{Path(YANGSMITH).parent}:{os.environ['PATH']}", "HOME": str(self.folder), "YANG_MODPATH": ""}
        result = subprocess.run(["bash", "-e", "-o", "pipefail", "-c", script], cwd=folder, env=environment, text=True,
                                stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, timeout=300)
        if status is not None:
            self.assertEqual(result.returncode, status, script + "\n" + result.stdout)
        return result.stdout

    def copy_examples(self, name):
        return shutil.copytree(ROOT / "examples", self.folder / name / "examples", ignore=shutil.ignore_patterns("out"))


class Docs(ExampleCase):
    def test_the_commands_run(self):
        count = 0
        for page in PAGES:
            folder = self.copy_examples(page.stem).parent
            for language, block in code_blocks(page):
                with self.subTest(page.name, block=block):
                    if language == "console":
                        commands = "".join(re.findall(r"^\$ (.*\n)", block, re.M))
                        self.assertEqual(self.shell(commands, folder, None), re.sub(r"(?m)^\$ .*\n", "", block))
                    elif language == "sh" and not uses_parallel(block):
                        self.shell(block, folder)
                    for arguments in re.findall(r"^\./dev run (.*)", block, re.M):
                        self.shell("yangsmith " + arguments, folder)
                    count += language in ("sh", "console")
        self.assertGreater(count, 10)

    def test_a_command_outside_such_blocks_is_only_a_synopsis(self):
        for page in PAGES:
            for line in re.findall(r"^    yangsmith .*", page.read_text(), re.M):
                self.assertRegex(line, "[A-Z]{3}", page)

    def test_links_lead_to_files_and_every_page_is_in_the_readme(self):
        for page in PAGES:
            for target in re.findall(r"\]\(([^)#:]+)(?:#[\w-]+)?\)", page.read_text()):
                self.assertTrue((page.parent / target).exists(), (page, target))
            self.assertTrue(page.name == "README.md" or f"(docs/{page.name})" in PAGES[0].read_text(), page)


class FittingIn(ExampleCase):
    def test_the_makefile_converts_again_only_after_a_change(self):
        folder = self.copy_examples("make")
        self.assertEqual(["convert" in self.shell("make -j", folder) for _ in range(2)], [True, False])
        os.utime(folder / "example-gateway@2026-01-15.sid", (time.time() + 100,) * 2)
        self.assertIn("convert", self.shell("make", folder))

    def test_the_rules_in_the_docs_run_again_only_after_a_change(self):
        for page in ("batch", "automation"):
            folder = self.copy_examples(page)
            (folder / "Makefile").write_text(re.search(r"```make\n(.*?)```", (ROOT / f"docs/{page}.md").read_text(), re.S)[1])
            self.shell("mkdir data models sids; mv gateway.json data; mv *.yang models; mv *.sid sids", folder)
            self.assertEqual(["yangsmith" in self.shell("make -j", folder) for _ in range(2)], [True, False])
            os.utime(folder / "models/example-gateway.yang", (time.time() + 100,) * 2)
            self.assertIn("yangsmith", self.shell("make -j", folder))

    def test_the_makefile_goes_on_after_a_new_revision(self):
        folder = self.copy_examples("revised")
        self.shell("sed -i s/2026-01-15/2026-06-01/ example-gateway.yang greenhouse-1.yid; yangsmith sid update *.sid *.yang", folder)
        self.assertIn("goes with --previous", self.shell("yangsmith sid check *.sid", folder, 2))
        self.assertIn("--no-notes example-gateway@2026-06-01.sid\n", self.shell("make", folder))

    def test_the_steps_of_the_ci_job(self):
        folder = self.copy_examples("ci")
        install, *steps = re.findall(r"- run: (.*)", (folder / "github-workflow.yml").read_text())
        self.assertIn("apt-get", install)
        self.shell("\n".join(steps), folder)
        self.assertIn("::error file=gateway.json,line=9", self.shell("sed -i s/1280/12/ gateway.json\n" + "\n".join(steps), folder, 1))

"""Each folder in tests/cases is a case. bash runs its `cmd` in a copy of it, and each line of its `expect` must hold:
`status: 1 or 2`, `json: VALUE` for standard output, `says: TEXT` and `never: TEXT` for all output; `why:` is a comment.
The expected results are model-labelled."""
import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

from support import CORPUS, ROOT, YANGSMITH, Case


class Cases(Case):
    def check_case(self, case):
        folder = shutil.copytree(case, self.folder / case.parent.name / case.name)
        environment = os.environ | {"PATH": f"{Path(YANGSMITH).parent}:{os.environ['PATH']}", "CORPUS": str(CORPUS)}
        done = subprocess.run(["bash", "-o", "pipefail", "cmd"], cwd=folder, env=environment, capture_output=True,
                              stdin=subprocess.DEVNULL, text=True, errors="replace", timeout=120)
        said = done.stdout + done.stderr
        checks = {"status": lambda wanted: self.assertIn(str(done.returncode), wanted.split(" or "), said),
                  "json": lambda wanted: self.assertEqual(json.loads(done.stdout), json.loads(wanted)),
                  "says": lambda wanted: self.assertIn(wanted, said),
                  "never": lambda wanted: self.assertNotIn(wanted, said)}
        for line in (case / "expect").read_text().splitlines():
            kind, _, wanted = line.partition(": ")
            if kind != "why":
                checks[kind](wanted)

    def test_every_case_holds(self):
        commands = sorted((ROOT / "tests" / "cases").rglob("cmd"))
        self.assertGreater(len(commands), 40)
        for command in commands:
            if CORPUS is None and "$CORPUS" in command.read_text():
                print(f"{command.parent.name} is skipped: YANGSMITH_CORPUS is not set", file=sys.stderr)
                continue
            with self.subTest(command.parent.name):
                self.check_case(command.parent)

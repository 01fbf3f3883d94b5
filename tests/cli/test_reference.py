"""The manuals in man/ and the scripts in completions/ say what the program and docs/ say."""
import re
import subprocess
import sys

from support import ROOT, YANGSMITH, Case


def reference_files(root):
    return {str(path.relative_to(root)): path.read_text() for folder in ("man", "completions") for path in (root / folder).iterdir()}


class Reference(Case):
    def test_the_files_have_not_drifted_from_the_help_and_the_docs(self):
        subprocess.run([sys.executable, "-B", ROOT / "tools/reference/generate.py", YANGSMITH, self.folder], check=True)
        stored, fresh = reference_files(ROOT), reference_files(self.folder)
        stale = sorted(name for name in stored | fresh if stored.get(name) != fresh.get(name))
        self.assertEqual(stale, [], "run ./dev reference, and commit the result")

    def test_every_option_of_the_source_is_in_a_manual_and_in_each_script(self):
        source = "".join(path.read_text() for path in ROOT.glob("tools/yangsmith/*.cpp"))
        options = set(re.findall(r'[",](--[a-z][a-z-]+)(?=[",])', source))
        self.assertGreater(len(options), 60)
        texts = {script.name: script.read_text().replace("-l ", "--") for script in ROOT.glob("completions/*")}
        texts["man"] = "".join(page.read_text().partition("\n.SH OPTIONS\n")[2] for page in ROOT.glob("man/*")).replace("\\-", "-")
        for name, text in texts.items():
            self.assertEqual(options - set(re.findall(r"--[a-z-]+", text)), set(), name)

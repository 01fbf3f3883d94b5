"""Every diagnostic code and every option is named by some test."""
import re
from pathlib import Path

from support import ROOT, Case

# The tests of the corpus may be skipped, so they do not count.
SOURCES = [path for pattern in ("cli/*.py", "unit/**/*.?pp") for path in (ROOT / "tests").glob(pattern)
           if path.name != Path(__file__).name and not path.name.startswith("test_corpus_")]


def unused(names):
    """Those of the codes or options that are no whole word of any test."""
    words = {word for path in SOURCES for word in re.findall(r"[\w-]+", path.read_text())}
    return sorted(set(names) - words)


class Coverage(Case):
    def long_options(self, *command):
        """Those in the help of a command and of all its subcommands."""
        text = self.output(*command, "--help")
        options = set(re.findall(r"^ +(?:-\w, )?(--[\w-]+)", text, re.M))
        subcommands = text.partition("\nCommands:\n")[2].partition("\n\n")[0]
        for name in re.findall(r"^  (\w\S*)", subcommands, re.M):
            options |= self.long_options(*command, name)
        return options

    def test_every_diagnostic_code_is_in_a_test(self):
        codes = re.findall(r'^YANGSMITH_\w+\(\w+, "([^"]+)"', (ROOT / "lib/io/codes.def").read_text(), re.M)
        self.assertLessEqual({"usage", "redundant-entry"}, set(codes))
        self.assertEqual(unused(codes), [])

    def test_every_option_is_in_a_test(self):
        options = self.long_options()
        self.assertLessEqual({"--version", "--format", "--fail-on"}, options)
        self.assertEqual(unused(options), [])

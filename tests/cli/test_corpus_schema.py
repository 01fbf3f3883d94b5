"""Diagrams and style warnings against pyang's, and samples of published modules."""
from support import CORPUS, Case, needs_corpus

# pyang does not mark mount points, and takes the newest submodule whatever revision is included.
OTHER_DIAGRAMS = ["ietf-ipv6-unicast-routing@2016-11-04", "ietf-logical-network-element@2019-01-25", "ietf-network-instance@2019-01-21"]
OUR_CODES = {"LINT_MISSING": "missing-", "IETF_MISSING_RFC8174": "ietf-key-words", "IETF_MISSING_TRUST": "ietf-copyright",
             "IETF_MISSING_RFC_TEXT": "ietf-rfc-text", "LINT_BAD_NAMESPACE": "ietf-namespace", "LINT_BAD_MODULENAME": "ietf-module-name",
             "UNUSED_IMPORT": "unused-import", "UNUSED_TYPEDEF": "unused-typedef", "REVISION_ORDER": "unordered-revisions",
             "ILLEGAL_ESCAPE": "undefined-escape", "XPATH": "module-warning", "UNEXPECTED_KEYWORD": "statement-order"}


def lines_of(text):
    return [line.rstrip() for line in text.splitlines()]


@needs_corpus
class Published(Case):
    def test_diagrams_are_those_of_pyang(self):
        files = sorted((CORPUS / "trees").glob("*.txt"))
        self.assertGreater(len(files), 100)
        self.assertEqual([file.stem for file in files if lines_of(file.read_text()) != lines_of(
            self.output("schema", "tree", CORPUS / "modules" / f"{file.stem}.yang"))], OTHER_DIAGRAMS)

    def test_style_checks_find_what_pyang_finds(self):
        for name, option, folder in (("ietf", "--ietf", "modules"), ("lint", "--lint", "vendor/sonic")):
            found = {}
            for each in self.diagnostics("validate", option, "--max-errors", "0", *(CORPUS / folder).glob("*.yang")):
                found.setdefault((each["file"], None if each["code"] == "statement-order" else each["line"]), []).append(each["code"])
            listed = [line.split(":") for line in (CORPUS / f"lint/pyang-{name}.txt").read_text().splitlines()]
            hits = 0
            for file, line, _, theirs in listed:
                code = next(code for start, code in OUR_CODES.items() if theirs.strip().startswith(start))
                hits += any(ours.startswith(code) for ours in found.get((str(CORPUS / file), None if code == "statement-order" else int(line)), []))
            self.assertGreater(hits / len(listed), 0.95, name)

    def test_samples_are_valid_or_say_that_they_are_not(self):
        files = [file for folder in ("modules", "vendor/openconfig") for file in sorted((CORPUS / folder).glob("*.yang"))]
        complete = 0
        for file in files:
            said = self.run_tool("schema", "sample", "-o", "s.json", file).errors
            is_valid = self.run_tool("validate", "--complete", "-m", file, "s.json", status=None).returncode == 0
            complete += is_valid
            if not is_valid:
                self.assertIn("the sample is not valid", said, file)
                self.run_tool("validate", "--partial", "-m", file, "s.json")
        self.assertGreater(complete / len(files), 0.9)

import json

from support import CORPUS, Case, needs_corpus


@needs_corpus
class WorkedExamples(Case):
    def run_cases(self, name, count, *dialect):
        folder = CORPUS / "cbor" / name
        cases = json.loads((folder / "cases.json").read_text())
        self.assertEqual(len(cases), count)
        for case in cases:
            with self.subTest(case["name"]):
                self.run_case(case, [*self.options_for(case, folder), *dialect])

    def options_for(self, case, folder):
        options = ["-p", folder / "yang", "-p", CORPUS / "modules"]
        for name in case["modules"]:
            revision = case.get("revisions", {}).get(name)
            file = case.get("module_files", {}).get(name)
            options += ["-m", folder / file if file else f"{name}@{revision}" if revision else name]
        for file in case["sids"]:
            options += ["-s", folder / file]
        if case.get("bare"):
            options += ["--bare", f"{case['parent']}/{next(iter(case['json']))}"]
        elif "parent" in case:
            options += ["--parent", case["parent"]]
        return options

    def run_case(self, case, options):
        fault = case.get("fault")
        status = 2 if fault == "schema" else 1
        encoded = self.run_tool("convert", *options, "--keys", case["keys"], "-f", "cbor", "-", stdin=case["json"],
                                status=status if fault in ("both", "schema") else 0)
        decoded = self.run_tool("convert", *options, "-f", "json", "-", stdin=bytes.fromhex(case["hex"]),
                                status=status if fault else 0)
        if fault:
            self.assertIn(": error: ", decoded.errors)
            return
        if not case.get("decode_only"):
            self.assertEqual(encoded.stdout.hex(), case["hex"])
        text = json.dumps(json.loads(decoded.stdout))
        if case["name"] == "yang-data-sid":
            # A SID does not say whether an identity was written with its module; the case allows both.
            text = text.replace(': "ietf-coreconf:', ': "')
        self.assertEqual(text, json.dumps(case["json"]))

    def test_rfc_9254(self):
        self.run_cases("rfc9254", 62)

    def test_the_draft_of_2016(self):
        self.run_cases("draft2016", 22, "--dialect", "draft-2016")

    def test_schc_rules_give_the_bytes_of_pycoreconf(self):
        folder = CORPUS / "sid" / "wild" / "schc"
        theirs = (folder / "schc.pycoreconf.cbor").read_bytes()
        self.assertEqual(self.run_tool("convert", "-s", folder, "-f", "cbor", folder / "schc.json").stdout, theirs)
        self.assertEqual(self.json_output("convert", "-s", folder, "-f", "json", "-", stdin=theirs),
                         json.loads((folder / "schc.json").read_text()))

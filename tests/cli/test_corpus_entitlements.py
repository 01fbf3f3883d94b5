"""The draft's eight examples against what follows from them, which is model-labelled."""
import json

from support import CORPUS, Case, needs_corpus


@needs_corpus
class Examples(Case):
    def check_example(self, file, expected, at, zone):
        def view(command):
            return json.loads(self.run_tool("entitlements", command, "--at", at, "-f", "json", file, env={"TZ": zone}).stdout)

        def picked(entries, like):
            return sorted(tuple((key, entry.get(key)) for key in sorted(like[0])) for entry in entries) if like else entries

        def assert_same(entries, like):
            self.assertEqual(picked(entries, like), picked(like, like), file)

        due, listed, usage = view("expiring"), view("list")["entitlements"], view("usage")["restrictions"]
        self.assertEqual((due["catalogue-reported"], len(listed), len(view("capabilities")["capabilities"]), len(usage)),
                         tuple(expected[key] for key in ("catalogue-reported", "entitlements", "capabilities", "restrictions-total")))
        self.assertEqual([e["id"] for e in due["entitlements"]], [e["id"] for e in expected["expired"] + expected["expiring"]])
        for status, key in (("expired", "expired"), ("expiring", "expiring"), ("valid", "valid-beyond-window")):
            assert_same([e for e in listed if e["status"] == status], expected[key])
        self.assertEqual([e["id"] for e in listed if e["status"] == "no-expiration"], expected["perpetual"])
        for entry in due["entitlements"]:
            assert_same(entry["impact"], expected["impact"][entry["id"]])
        self.assertEqual({e["id"]: (e["installations"], e["assets"]) for e in listed},
                         {name: (e["counted"], sorted(e["assets"])) for name, e in expected["installations"].items()})
        assert_same([r for r in usage if r["status"] in ("near-limit", "exceeded")], expected["restrictions-at-threshold"])

        found = [d for d in self.diagnostics("entitlements", "audit", "--at", at, file) if d["code"] not in ("skipped-modules", "no-catalogue")]
        self.assertEqual(sorted((d["code"], d["severity"]) for d in found),
                         sorted([(e["kind"], "error") for e in expected["inconsistencies"]] + [(e["kind"], "note") for e in expected["observations"]]))
        for entry in expected["inconsistencies"] + expected["observations"]:
            names = [f'"{entry[key]}"' for key in ("id", "asset", "capability", "restriction") if key in entry]
            self.assertTrue(any(d["code"] == entry["kind"] and all(name in d["message"] for name in names) for d in found), entry)

    def test_each_example_in_each_encoding_and_under_any_zone(self):
        expected = json.loads((CORPUS / "entitlements/expected.json").read_text())
        self.assertEqual(len(expected["examples"]), 8)
        for name, results in expected["examples"].items():
            file = CORPUS / "entitlements" / name
            self.check_example(file, results, expected["as-of"], "Pacific/Kiritimati")
            for form in ("data.xml", "data.cbor"):
                self.output("convert", "-p", CORPUS / "draft-modules/inventory", "-o", form, file)
                self.check_example(form, results, expected["as-of"], "America/Los_Angeles")

"""The long names of the options that other tests give by their letters."""
import json

from support import Case, module, sid_file


class LongOptions(Case):
    def setUp(self):
        super().setUp()
        body = "feature f; leaf a { if-feature f; type int8; } leaf s { config false; type int8; }"
        self.write("models/m.yang", module("m", body))
        self.write("models/n.yang", module("n", "import m { prefix m; } deviation /m:a { deviate not-supported; }"))

    def faults(self, document, *options):
        return [d["code"] for d in self.check(document, "--path", "models", *options)]

    def test_module_implements_one_that_the_data_does_not_name(self):
        self.assertEqual(self.faults({"m:a": 1}), [])
        self.assertEqual(self.faults({"m:a": 1}, "--module", "n"), ["unknown-member"])

    def test_features_turns_the_others_off(self):
        self.assertEqual(self.faults({"m:a": 1}, "--features", "m:f"), [])
        self.assertEqual(self.faults({"m:a": 1}, "--features", "m:"), ["unknown-member"])

    def test_type_says_whether_state_is_allowed(self):
        self.assertEqual(self.faults({"m:s": 1}, "--type", "get"), [])
        self.assertEqual(self.faults({"m:s": 1}, "--type", "config"), ["state-in-config"])

    def test_yang_library_gives_the_schema(self):
        self.write("library.json", {"ietf-yang-library:modules-state": {"module": [{"name": "m", "revision": ""}]}})
        self.assertEqual(self.faults({"m:a": 1}, "--yang-library", "library.json"), ["unknown-member"])

    def test_sid_gives_the_keys_and_output_the_file(self):
        self.write("m.sid", sid_file("m", {"/m:a": 1001}))
        self.output("convert", "--path", "models", "--sid", "m.sid", "--output", "out.cbor", "-", stdin={"m:a": 5})
        self.assertEqual((self.folder / "out.cbor").read_bytes().hex(), "a11903e905")

    def test_jobs_keeps_the_order_of_the_files(self):
        files = [self.write(f"{n}.json", {"m:a": 300}) for n in range(4)]
        result = self.run_tool("validate", "--path", "models", "--jobs", "3", "-f", "json", *files, status=1)
        self.assertEqual([d["file"] for d in json.loads(result.stdout)["diagnostics"]], files)
        self.assert_fails(2, "--jobs", "validate", "--jobs", "many", *files)

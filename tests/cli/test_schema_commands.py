"""The options of `schema` and of style checks. tests/unit/modules has the rules."""
import json

from support import ROOT, Case, module

GATEWAY = ROOT / "examples/example-gateway.yang"


class SchemaCommands(Case):
    def test_a_diagram_is_cut_by_its_options(self):
        text = self.output("schema", "tree", "--search-path", GATEWAY.parent, "--path", "/gateway/uplink", "--depth", "1", "--line-length", "60",
                           "--groupings", "example-gateway")
        self.assertEqual(text.splitlines()[2:], ["     +--rw uplink* [name]", "           ..."])
        self.assert_fails(2, "use -p", "schema", "tree", "--path", GATEWAY.parent, GATEWAY)

    def test_a_module_list_gives_the_schema_of_a_device(self):
        self.write("m.yang", module("m", "feature f; leaf a { if-feature f; type string; } leaf b { type string; }", "2020-01-01"))
        self.write("list.json", {"ietf-yang-library:modules-state": {"module": [{"name": "m", "revision": "2020-01-01", "conformance-type": "implement"}]}})
        for modules in ((), ("m",)):
            self.assertEqual(self.output("schema", "paths", "--style", "gnmi", "-Y", "list.json", *modules), "/b  leaf string config module=m\n")
        self.assertEqual(self.output("schema", "paths", "--find", "A", "."), "/m:a  leaf string config module=m\n")

    def test_a_module_that_the_list_lacks_is_shown_with_a_warning(self):
        self.write("m.yang", module("m", "leaf a { type string; }"))
        self.write("other.yang", module("other", "leaf b { type string; }"))
        self.write("list.json", {"ietf-yang-library:modules-state": {"module": [{"name": "m", "revision": "", "conformance-type": "implement"}]}})
        result = self.run_tool("schema", "paths", "-Y", "list.json", "other")
        self.assertIn("[unlisted-module]", result.errors)
        self.assertIn(b"/other:b", result.stdout)

    def test_an_if_feature_that_a_device_meets_does_not_affect_it(self):
        self.write("old/m.yang", module("m", "feature f; leaf a { type int8; }", "2020-01-01"))
        self.write("new/m.yang", module("m", "feature f; feature g; leaf a { if-feature f; type int8; }", "2021-01-01"))
        for features, status in ((["f"], 0), ([], 1)):
            self.write("list.json", {"ietf-yang-library:modules-state": {"module": [
                {"name": "m", "revision": "2020-01-01", "conformance-type": "implement", "feature": features}]}})
            self.run_tool("schema", "diff", "-Y", "list.json", "old/m.yang", "new/m.yang", status=status)
        # Only the newer side has the feature g.
        self.assertIn(b"/m:a is removed", self.run_tool("schema", "diff", "-F", "m:g", "old/m.yang", "new/m.yang", status=1).stdout)

    def test_both_comparisons_see_a_change_that_is_only_in_a_submodule(self):
        for side, version, date, leaf in (("old", "1.0.0", "2020-01-01", "leaf a { type int8; }"), ("new", "1.0.1", "2021-01-01", "")):
            self.write(f"{side}/m.yang", module("m", "include s;", "2020-01-01"))
            self.write(f"{side}/s.yang", f"submodule s {{ yang-version 1.1; belongs-to m {{ prefix m; }} revision {date}; {leaf} }}")
            listed = {"name": "m", "version": "2020-01-01", "submodule": [{"name": "s", "version": date}]}
            self.write(f"{side}.ypkg", {"ietf-yang-instance-data:instance-data-set": {"content-data": {
                "ietf-yang-package-instance:package": {"name": "p", "version": version, "includes": {"module": [listed]}}}}})
        for words in (("schema", "diff", "old", "new"), ("pkg", "diff", "-p", "old", "-p", "new", "old.ypkg", "new.ypkg")):
            self.assertIn(b"/m:a is removed", self.run_tool(*words, status=1).stdout)

    def test_a_comparison_for_a_device_has_its_features_and_deviations(self):
        self.write("old/m.yang", module("m", "feature f; leaf a { if-feature f; type int8; } leaf b { type int8; } leaf c { type int8; }", "2020-01-01"))
        self.write("new/m.yang", module("m", "feature f; leaf b { type string; }", "2021-01-01"))
        self.write("lib/d.yang", module("d", "import m { prefix m; } deviation /m:b { deviate not-supported; }", "2020-01-01"))
        self.write("list.json", {"ietf-yang-library:modules-state": {"module": [
            {"name": name, "revision": "2020-01-01", "conformance-type": "implement"} for name in ("m", "d")]}})
        for sides in (("old/m.yang", "new/m.yang"), ("old", "new")):
            for options, names in (((), ["m", "/m:a", "/m:b", "/m:c"]), (("-Y", "list.json"), ["m", "/m:c"])):
                result = self.run_tool("schema", "diff", "-p", "lib", "-f", "json", *options, *sides, status=1)
                self.assertEqual([change["name"] for change in json.loads(result.stdout)["changes"]], names)

    def test_a_sample_takes_its_encoding_from_the_name_of_its_file(self):
        self.output("schema", "sample", "--mandatory", "-o", "s.xml", GATEWAY)
        self.assertIn("<gateway", self.read("s.xml"))
        self.output("validate", GATEWAY, "s.xml")

    def test_style_warnings_fail_only_a_strict_run_and_can_be_ignored(self):
        self.write("m.yang", module("m"))
        self.assertIn("[ietf-namespace]", self.run_tool("validate", "--ietf", "m.yang").errors)
        self.run_tool("validate", "--lint", "--strict", "m.yang", status=1)
        self.output("validate", "--lint", "--strict", "--ignore", "missing-metadata", "--ignore", "missing-description", "m.yang")

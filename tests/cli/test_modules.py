import os

from support import DATA, YUMA, ZOO, Case, module

YIN = """<?xml version="1.0" encoding="UTF-8"?>
<module name="m" xmlns="urn:ietf:params:xml:ns:yang:yin:1" xmlns:sx="urn:ietf:params:xml:ns:yang:ietf-yang-structure-ext">
  <yang-version value="1.1"/><namespace uri="urn:m"/><prefix value="m"/>
  <import module="ietf-yang-structure-ext"><prefix value="sx"/></import>
  <sx:structure><sx:name>note</sx:name><leaf name="x"><type name="uint8"/></leaf></sx:structure>
  <leaf name="a">
    <description><text>Two
 "lines"</text></description>
    <type name="TYPE"><pattern value="\\d+"><error-message><value>Digits!</value></error-message></pattern></type>
  </leaf>
</module>"""


def with_leaf(leaf, revision=None, name="m"):
    return module(name, f"leaf {leaf} {{ type string; }}", revision)


class Finding(Case):
    def test_descriptions_may_be_quoted_in_any_way_and_their_faults_are_found(self):
        for text, codes in (("\"a\" + 'b'", []), ("'a' + \"b\"", []), ("\"a\" + 'b\"' + \"c\"", []), ('""', []), ('"a\\q"', ["invalid-module"]), ('"\x01"', ["invalid-module"])):
            self.assert_codes(self.check(module("m", f"leaf a {{ type int8; description {text}; }}")), *codes)

    def test_the_newest_revision_wins_whatever_the_names_say(self):
        self.write("a/m@2030-01-01.yang", with_leaf("old", "2020-01-01"))
        self.write("a/deep/m.yang", with_leaf("new", "2021-01-01"))
        self.assert_codes(self.check({"m:new": ""}, "-p", "a"))
        self.assert_codes(self.check({"m:old": ""}, "-p", "a"), "unknown-member")
        self.assert_codes(self.check({"m:old": ""}, "-p", "a", "-m", "m@2020-01-01"))

    def test_a_module_is_found_under_a_name_that_lies(self):
        self.write("a/m.yang", with_leaf("x", name="other"))
        self.write("a/something.yang", with_leaf("y"))
        self.assert_codes(self.check({"m:y": "", "other:x": ""}, "-p", "a"))

    def test_semantic_versions_come_from_the_content_or_else_the_name(self):
        labelled = 'revision 2020-01-01 { m:version 1.0.0; } extension version { argument v; } leaf one { type string; }'
        self.write("a/m@9.9.9.yang", module("m", labelled))
        self.write("a/m#2.0.0.yang", with_leaf("two", "2021-01-01"))
        self.assert_codes(self.check({"m:one": ""}, "-p", "a", "-m", "m@1.0.0"))
        self.assert_codes(self.check({"m:two": ""}, "-p", "a", "-m", "m@2.0.0"))
        self.assertIn("2020-01-01 (1.0.0)", self.check({}, "-p", "a", "-m", "m@9.9.9")[0]["hint"])
        self.write("a/user.yang", module("user", "import m { prefix m; revision-date 2020-01-01; }"))
        self.assert_codes(self.check({}, "-p", "a", "-m", "user"))

    def test_links_duplicates_and_broken_neighbours_are_harmless(self):
        self.write("a/m.yang", with_leaf("x"))
        self.write("a/copy/m.yang", with_leaf("x"))
        self.write("a/junk.yang", b"\xff\x00{{{")
        os.symlink("..", self.folder / "a/copy/loop")
        os.symlink("nowhere", self.folder / "a/m@2040-01-01.yang")
        os.mkfifo(self.folder / "a/pipe.yang")
        self.assert_codes(self.check({"m:x": "", "absent:y": 1}, "-p", "a", "-p", "a"), "module-not-found")

    def test_the_path_is_p_then_the_environment_then_the_folder_of_the_input(self):
        for place in ("p", "env", "input"):
            self.write(f"{place}/m.yang", with_leaf(place))
        for leaf, options, variable in (("p", ["-p", "p"], "env"), ("env", [], "missing:env"), ("input", [], "")):
            self.write("input/d.json", {f"m:{leaf}": ""})
            self.output("validate", *options, "input/d.json", env={"YANG_MODPATH": variable})

    def test_a_missing_import_is_named_with_its_importer_and_where_we_looked(self):
        self.write("a/m.yang", module("m", "import gone { prefix g; }\nimport lost { prefix l; revision-date 2020-01-01; }"))
        errors = self.assert_fails(2, "a/m.yang:3:1: error: cannot find module gone, which m imports", "validate", "-p", "a", "-", stdin={"m:x": 1})
        self.assertIn("lost@2020-01-01", errors)
        self.assertIn("looked in a and the built-in modules", errors)

    def test_positional_modules_go_with_the_data(self):
        self.write("a/m.yang", module("m", "import n { prefix n; } leaf x { type n:t; }"))
        self.write("a/n.yang", module("n", "typedef t { type int8; }"))
        self.write("d.json", {"m:x": 200})
        self.assert_fails(1, "[out-of-range]", "validate", "a/m.yang", "d.json")

    def test_yin_is_read_and_its_errors_have_its_lines(self):
        self.write("m.yin", YIN.replace("TYPE", "string"))
        self.assertEqual([d["message"] for d in self.check({"m:a": "x", "m:note": {"x": 1}})], ["Digits!"])
        self.write("m.yin", YIN.replace("TYPE", "strong"))
        self.assert_fails(1, "m.yin:9:5: error:", "validate", "m.yin")


class Compiling(Case):
    def test_other_revisions_of_the_type_modules_replace_those_of_libyang(self):
        self.write("m.yang", module("m", "import ietf-yang-types { prefix y; } leaf x { type y:novel; }"))
        for revision, pin in (("2010-09-24", ["-m", "ietf-yang-types@2010-09-24"]), ("2025-12-22", [])):
            self.write("t/ietf-yang-types.yang", module("ietf-yang-types", "typedef novel { type int8; }", revision)
                       .replace("urn:ietf-yang-types", "urn:ietf:params:xml:ns:yang:ietf-yang-types"))
            self.assert_codes(self.check({"m:x": 300}, "-p", "t", *pin), "out-of-range")

    def test_a_default_may_name_an_identity_of_an_imported_module(self):
        self.write("m.yang", module("m", "import zoo { prefix z; } leaf x { type identityref { base z:animal; } default z:cat; }"))
        self.output("validate", *ZOO, "m.yang")

    def test_a_condition_may_name_an_identity_of_an_imported_module(self):
        self.write("m.yang", module("m", """import zoo { prefix z; } identity own { base z:animal; }
            leaf a { type identityref { base z:animal; } } leaf b { when "derived-from(../a, 'z:pet')"; type int8; }"""))
        self.assert_zoo({"m:a": "own", "m:b": 1}, "when-violation")

    def test_odd_escapes_are_tolerated_in_yang_1_0_only(self):
        body = 'leaf x { type string { pattern "\\*"; } }'
        self.write("m.yang", module("m", body, version="1"))
        self.assert_codes(self.check({"m:x": "*"}))
        self.assert_codes(self.check({"m:x": "\\*"}), "pattern-mismatch")
        self.write("m.yang", module("m", body))
        self.assert_fails(1, "m.yang:3:", "validate", "m.yang")

    def test_patterns_that_libyang_cannot_read_still_hold(self):
        self.write("m.yang", module("m", r"""leaf x { type string { pattern '\i\c*';
            pattern '[a-z-[b]]+' { modifier invert-match; } } default "b"; }"""))
        self.assert_codes(self.check({"m:x": "ab"}))
        self.assert_codes(self.check({"m:x": "1b"}), "pattern-mismatch")
        self.assert_codes(self.check({"m:x": "ac"}), "pattern-mismatch")

    def test_features_are_all_on_unless_named_or_contradictory(self):
        self.write("lib.yang", module("lib", "feature f; grouping g { leaf guarded { if-feature f; type string; } }"))
        self.write("m.yang", module("m", """import lib { prefix l; } feature a; feature b { if-feature "not a"; } uses l:g;
            leaf x { if-feature a; type string; } leaf y { if-feature b; type string; }"""))
        self.assert_codes(self.check({"m:x": "", "m:guarded": ""}))
        self.assertIn("not enabled: b", self.check({"m:y": ""})[0].get("hint", "") + self.check({"m:yyyy": ""})[0]["hint"])
        self.assert_codes(self.check({"m:y": ""}, "-F", "m:b"))
        self.assert_codes(self.check({"m:x": "", "m:guarded": ""}, "-F", "m:", "-F", "lib:"), "unknown-member", "unknown-member")
        self.assert_fails(2, "cannot be enabled", "validate", "-F", "m:a,b", "-", stdin={"m:x": ""})
        self.assert_fails(2, 'did you mean "wings"', "validate", *ZOO, "-F", "zoo:wing", "-", stdin={"zoo:types": {}})
        self.assert_zoo({"zoo:types": {"animal": "bird"}}, "invalid-identity", options=["-F", "zoo:"])

    def test_structures_can_be_augmented_at_their_root_and_share_a_name_with_data(self):
        sx = "import ietf-yang-structure-ext { prefix sx; } "
        self.write("m.yang", module("m", sx + """import zoo { prefix z; } grouping g { leaf owner {
            type leafref { path /z:park/z:name; } } } sx:augment-structure /z:ticket { uses g; }"""))
        self.assert_zoo({"zoo:ticket": {"price": 1, "m:owner": 5}}, "wrong-type")
        self.write("n.yang", module("n", sx + "container s { leaf a { type int8; } } sx:structure s { list l { leaf b { type int8; } } }"))
        self.assert_codes(self.check({"n:s": {"a": 1}}))

    def test_faults_in_a_module_have_their_line(self):
        for body, line in (("container c {\n leaf x {\n  type nothing;\n } }", 5), ("leaf x { type string }", 3),
                           ("leaf y { type string; }\nleaf x { type uint8;\n default 300; }", 5),
                           ("list l { key k;\n leaf k { type string; }\n leaf r { type leafref {\n path ../gone; } } }", 6),
                           ("container c {\n uses missing; }", 4)):
            with self.subTest(body):
                self.write("m.yang", module("m", body))
                self.assert_fails(1, f"m.yang:{line}:", "validate", "m.yang")
                self.assert_fails(2, "[invalid-module]", "validate", "-", stdin={"m:x": 1})

    def test_a_submodule_is_checked_as_part_of_its_module(self):
        self.write("m.yang", module("m", "include s;"))
        for base, status in (("string", 0), ("strung", 1)):
            self.write("s.yang", f"submodule s {{ yang-version 1.1; belongs-to m {{ prefix m; }}\nleaf x {{ type {base}; }} }}")
            self.assertEqual("s.yang:2:" in self.run_tool("validate", "s.yang", status=status).errors, bool(status))

    def test_modules_are_inferred_from_members_and_identities(self):
        interface = {"name": "e0", "type": "iana-if-type:ethernetCsmacd", "description": "x" * 100000}
        late = {"name": "e1", "type": "iana-if-type:other", "ietf-ip:ipv4": {"mtu": 1}}
        self.assert_codes(self.check({"ietf-interfaces:interfaces": {"interface": [interface, late]}}, "-p", YUMA), "out-of-range")
        self.assert_codes(self.check({"zoo:types": {"animal": "zoo-extra:fox"}}, "-p", DATA))

    def test_a_name_in_an_anyxml_loads_no_module(self):
        self.write("dev.yang", module("dev", "import zoo { prefix z; } deviation /z:types/z:i8 { deviate not-supported; }"))
        self.assert_zoo({"zoo:loose": {"raw": {"dev:x": 1}}, "zoo:types": {"i8": 1}})
        self.run_tool("convert", *ZOO, "--parent", "/zoo:loose/anything", "-f", "json", "-", stdin={"vendor:x": 1})

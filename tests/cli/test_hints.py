"""What a new user is told after a common slip."""
import json
import os
import pty
import subprocess

from support import ROOT, YANGSMITH, Case, module, sid_file


class Modules(Case):
    def hint(self, body):
        # libyang 2.1.30 leaks the expression of an if-feature that it refuses.
        env = {"LSAN_OPTIONS": "detect_leaks=0"} if "if-feature" in body else {}
        errors = self.assert_fails(1, "[invalid-module]", "validate", self.write("m.yang", module("m", body)), env=env)
        return "".join(line.split("hint: ")[1] for line in errors.splitlines() if "hint: " in line)

    def test_a_definition_that_is_not_found(self):
        self.write("lib.yang", module("lib", "typedef level { type int8; } grouping g { leaf x { type int8; } } identity i; feature f;"
                                      "container c { typedef inner { type int8; } }"))
        imports = "import lib { prefix l; } import ietf-inet-types { prefix net; } typedef speed { type int8; }"
        for body, expected in (
                ("leaf a { type ipv4-address; }", "add import ietf-inet-types { prefix inet; } and write inet:ipv4-address"),
                ("leaf a { type yang:counter64; }", "no import has the prefix yang; add import ietf-yang-types { prefix yang; }"),
                ("uses lib:g;", "no import has the prefix lib; add import lib { prefix lib; }"),
                (imports + "leaf a { type ipv4-address; }", "it is in ietf-inet-types; write net:ipv4-address"),
                (imports + "leaf a { type inet:ipv4-address; }", "it is in ietf-inet-types; write net:ipv4-address"),
                (imports + "leaf a { type level; }", "it is in lib; write l:level"), (imports + "uses g;", "it is in lib; write l:g"),
                (imports + "identity j { base i; }", "it is in lib; write l:i"),
                (imports + "leaf a { if-feature f; type int8; }", "it is in lib; write l:f"),
                (imports + "leaf a { type sped; }", 'did you mean "speed"?'), (imports + "leaf a { type l:levl; }", 'did you mean "level"?'),
                (imports + "leaf a { type inner; }", ""),
                (imports + "grouping sped { leaf s { type int8; } } uses sped; leaf a { type sped; }", 'did you mean "speed"?'),
                ("leaf a { type strng; }", 'did you mean "string"?'), ("typedef t { type t; } leaf a { type t; }", "")):
            self.assertEqual(self.hint(body), expected, body)

    def test_a_folder_in_place_of_a_module(self):
        self.write("models/m.yang", module("m", "", "2026-01-01"))
        for folder in ("models", "models/", "./models"):
            self.assert_fails(2, "models/*.yang", "sid", "assign", "--count", folder)


class Data(Case):
    def test_a_member_that_another_module_adds(self):
        self.write("m.yang", module("m", "container c { container c { leaf own { type int8; } } }"))
        self.write("n.yang", module("n", 'import m { prefix m; } grouping g { leaf added { type int8; } } augment "/m:c/m:c" { uses g; }'))
        self.assert_fails(1, 'module n adds one; write "n:added"', "validate", "-", stdin={"m:c": {"c": {"added": 1}}})
        self.assert_fails(1, "in the namespace urn:n", "validate", "-", stdin='<c xmlns="urn:m"><c><added>1</added></c></c>')
        self.assertNotIn("adds one", self.assert_fails(1, "[unknown-member]", "validate", "-", stdin={"m:c": {"added": 1}}))
        self.assert_fails(1, '"ietf-entitlement-inventory:entitlements"', "entitlements", "list", "-",
                          stdin={"ietf-network-inventory:network-inventory": {"entitlements": {}}})

    def test_a_member_of_a_newer_revision(self):
        self.write("m@2025-01-01.yang", module("m", "leaf top { type int8; } container c;", "2025-01-01"))
        self.write("m@2026-01-01.yang", module("m", "leaf top { type int8; } container c { leaf new { type int8; } }", "2026-01-01"))
        old = ("validate", "-s", self.write("m.sid", sid_file("m", {}, "2025-01-01")), "-")
        self.assert_fails(1, "revision 2026-01-01 adds a node of that name, but m@2025-01-01 is in use", *old, stdin={"m:c": {"new": 1}})
        self.assertNotIn("revision", self.assert_fails(1, "[unknown-member]", *old, stdin={"m:c": {"top": 1}}))

    def test_a_shorthand_case_whose_feature_is_off(self):
        self.write("m.yang", module("m", "feature f; container c { choice h { leaf a { if-feature f; type int8; } leaf b { type int8; } } }"))
        self.assertNotIn("is a case", self.assert_fails(1, "[unknown-member]", "validate", "-F", "m:", "-", stdin={"m:c": {"a": 1}}))

    def test_a_result_that_is_named_without_its_option(self):
        self.assert_fails(2, "if b.xml is to be the result, put -o before it", "convert", self.write("a.json", {}), "b.xml")

    def test_cbor_that_another_revision_reads_otherwise(self):
        for revision, enums, bits in (("2025-01-01", "enum off; enum on; enum auto;", "bit x; bit y;"),
                                      ("2026-01-01", "enum off; enum auto; enum on; enum new;", "bit y; bit x;")):
            self.write(f"m@{revision}.yang", module("m", f"leaf-list e {{ type enumeration {{ {enums} }} }} leaf b {{ type bits {{ {bits} }} }}", revision))
            self.write(f"m@{revision}.sid", sid_file("m", {"/m:e": 10, "/m:b": 11}, revision))
        for options in ((), ("-s", ".")):
            found, = self.check(bytes.fromhex("a10a83000102"), *options)
            self.assertEqual((found["code"], found["message"]),
                             ("ambiguous-revision", 'this is read as "auto" of m@2026-01-01, but is "on" in m@2025-01-01'))
        self.assert_codes(self.check(bytes.fromhex("a10b4101")), "ambiguous-revision")
        self.assert_codes(self.check(bytes.fromhex("a20a8200030b4103")))
        for options, name in ((("-s", "m@2025-01-01.sid"), "on"), (("-s", "m@2026-01-01.sid"), "auto"), (("-m", "m@2025-01-01"), "on")):
            self.assertEqual(self.json_output("convert", "-f", "json", *options, "-", stdin=bytes.fromhex("a10a8101")), {"m:e": [name]})
        in_set = b"\xa1\x78\x29ietf-yang-instance-data:instance-data-set\xa1\x6ccontent-data\xa1\x63m:b\x41\x01"
        self.assertIn("ambiguous-revision", [found["code"] for found in self.check(in_set)])

    def test_cbor_that_another_revision_of_an_import_reads_otherwise(self):
        for revision, enums in (("2025-01-01", "enum a; enum b;"), ("2026-01-01", "enum b; enum a;")):
            self.write(f"t@{revision}.yang", module("t", f"typedef t {{ type enumeration {{ {enums} }} }}", revision))
        self.write("m.yang", module("m", "import t { prefix t; } leaf e { type t:t; }"))
        self.write("m.sid", sid_file("m", {"/m:e": 10}, **{"dependency-revision": [{"module-name": "t", "module-revision": "2025-01-01"}]}))
        for options in ((), ("-s", "m.sid")):
            found, = self.check(bytes.fromhex("a10a00"), *options)
            self.assertEqual(found["message"], 'this is read as "b" of t@2026-01-01, but is "a" in t@2025-01-01')
        for revision, name in (("2025-01-01", "a"), ("2026-01-01", "b")):
            self.assertEqual(self.json_output("convert", "--strict", "-f", "json", "-m", f"t@{revision}", "-", stdin=bytes.fromhex("a10a00")), {"m:e": name})


class Results(Case):
    def terminal(self):
        leader, terminal = pty.openpty()
        self.addCleanup(os.close, leader)
        self.addCleanup(os.close, terminal)
        return terminal

    def test_a_name_that_ends_in_a_slash_makes_a_folder(self):
        self.write("m.yang", module("m", "", "2026-01-01"))
        self.run_tool("sid", "assign", "--range", "60000:50", "-o", "a/sids/", "m.yang")
        self.run_tool("pkg", "create", "--name", "p", "--version", "1.0.0", "-o", "packages/", "m.yang")
        self.assertEqual([len(json.loads(self.read(name))) for name in ("a/sids/m@2026-01-01.sid", "packages/p@1.0.0.ypkg")], [1, 1])
        self.run_tool("sid", "assign", "--range", "60000:50", "-o", "never/", "missing", status=2)
        self.assertFalse((self.folder / "never").exists())

    def test_released_files_are_not_replaced_by_a_slip(self):
        self.write("m.yang", module("m", "leaf a { type int8; }", "2026-01-01"))
        self.write("n.yang", module("n"))
        sids, package = "m@2026-01-01.sid", "p@1.0.0.ypkg"
        self.run_tool("sid", "assign", "--range", "60000:50", "m")
        self.run_tool("sid", "assign", "--range", "61000:50", "n")
        self.run_tool("pkg", "create", "--name", "p", "--version", "1.0.0", "-o", package, "m")
        self.run_tool("yid", "wrap", "-o", "set.yid", self.write("a.json", {"m:a": 1}))
        for target, *command in ((package, "pkg", "create", "--name", "p", "--version", "1.1.0", "m"), (package, "pkg", "resolve", "p@1.0.0"),
                                 (sids, "sid", "migrate", "n.sid"), (sids, "sid", "update", "n.sid", "n"), (sids, "sid", "check", "n.sid"),
                                 (sids, "convert", "-s", ".", "a.json"), ("m.yang", "validate", "a.json"), ("set.yid", "validate", "a.json"),
                                 ("m.yang", "convert", "a.json"), (package, "sid", "update", "n.sid", "n")):
            before = self.read(target)
            self.assert_fails(2, target, *command, "-o", target)
            self.assertEqual(self.read(target), before, command)
        self.run_tool("yid", "wrap", "-o", "set.yid", "a.json")
        self.run_tool("sid", "migrate", "--force", "-o", sids, "n.sid")
        self.assertEqual(self.read(sids), self.read("n.sid"))

    def test_an_extension_that_is_no_format_of_the_command(self):
        leader, terminal = pty.openpty()
        self.addCleanup(os.close, leader)
        subprocess.run([YANGSMITH, "entitlements", "list", "-o", self.folder / "r.html", ROOT / "examples" / "inventory"], stderr=terminal, check=True)
        os.close(terminal)
        self.assertIn(b"r.html will not be html", os.read(leader, 4096))

    def test_operands_and_options_that_are_swapped_or_missing(self):
        self.assert_fails(2, "the .sid file comes first", "sid", "update", "m", "m.sid")
        self.assert_fails(2, "needs --name and --version", "pkg", "create", "--version", "1.0.0", "m")

    def test_notes_can_be_left_out(self):
        self.run_tool("sid", "assign", "--range", "60000:50", self.write("m.yang", module("m")))
        self.assert_codes(self.diagnostics("sid", "check", "m.sid"), "special-range")
        self.write("m.yang", module("m", "leaf a { type int8; }"))
        self.assert_codes(self.diagnostics("sid", "check", "--no-notes", "m.sid"), "missing-sid")

    def test_a_page_is_not_written_to_a_terminal(self):
        self.assert_fails(2, "-o report.html", "entitlements", "report", ROOT / "examples" / "inventory", stdout=self.terminal())

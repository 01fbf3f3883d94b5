import json
import os
import pty
import random
import subprocess

from support import DATA, YANGSMITH, ZOO, Case, module, sid_file

HEADER = "ietf-sid-file:sid-file"
CHOICE = "container c { choice h { case k { leaf x { type int8; } } } }"


def leaves(*names):
    return " ".join(f"leaf {name} {{ type int8; }}" for name in names)


class SidCase(Case):
    def module(self, body, revision="2020-01-01"):
        self.write("m.yang", module("m", body, revision))

    def assign(self, *options):
        self.output("sid", "assign", "--force", "--range", "1000:20", "-o", "m.sid", *options, "m.yang")

    def update(self, *options, status=0):
        return self.run_tool("sid", "update", "-o", "m.sid", *options, "m.sid", "m.yang", status=status).errors

    def content(self):
        return json.loads(self.read("m.sid"))[HEADER]

    def numbers(self):
        return {item["identifier"]: (int(item["sid"]), item.get("status")) for item in self.content()["item"]}

    def faults(self, *arguments):
        return [d["code"] for d in self.diagnostics("sid", "check", *arguments)]


class Assign(SidCase):
    def test_an_update_keeps_other_numbers_however_its_own_name_is_given(self):
        self.module(leaves("a"))
        self.assign()
        self.module(leaves("b"), "2021-01-01")
        self.output("sid", "update", "--rename", "/m:a=/m:b", "m.sid", "m.yang")
        self.assert_fails(2, "would lose", "sid", "update", "-o", "m@2021-01-01.sid", "m.sid", "m.yang")

    def test_max_errors_holds_for_a_file_that_cannot_be_read(self):
        self.write("m.sid", sid_file("m", {f"/m:n{n}": "x" for n in range(150)}))
        self.assertEqual(self.faults("--max-errors", "0", "m.sid"), ["invalid-sid-file"] * 150)
        self.assertEqual(self.faults("--max-errors", "2", "m.sid"), ["invalid-sid-file"] * 2 + ["too-many-errors"])

    def test_a_terminal_is_told_what_was_written(self):
        self.module(leaves("a", "b"))
        self.assign()
        self.module(leaves("b", "c"), "2021-01-01")
        leader, terminal = pty.openpty()
        self.addCleanup(os.close, leader)
        self.addCleanup(os.close, terminal)
        subprocess.run([YANGSMITH, "sid", "update", "m.sid", "m.yang"], cwd=self.folder, stderr=terminal, check=True)
        shown = b""
        while not shown.endswith(b"\n"):
            shown += os.read(leader, 1000)
        self.assertEqual(shown, b"yangsmith: wrote m@2021-01-01.sid, with 1 new SID; no longer in the module: /m:a\r\n")

    def test_count_writes_no_file_and_a_submodule_is_refused(self):
        self.write("s.yang", "submodule s { yang-version 1.1; belongs-to m { prefix m; } identity i; }")
        self.module("include s;")
        self.assertEqual(self.output("sid", "assign", "--count", "m.yang"), "3 SIDs needed; recommended range size 50\n")
        self.assert_fails(2, "name m", "sid", "assign", "--range", "1:9", "s.yang")
        self.assertEqual(list(self.folder.glob("*.sid")), [])

    def test_the_files_of_two_revisions_go_into_a_folder_and_agree_after_a_renaming(self):
        self.write("models/m@2020-01-01.yang", module("m", leaves("a"), "2020-01-01"))
        self.write("sids/.keep", "")
        self.output("sid", "assign", "-p", "models", "--range", "200000:20", "-o", "sids", "m")
        self.write("models/m@2021-01-01.yang", module("m", leaves("b"), "2021-01-01"))
        self.output("sid", "update", "-p", "models", "--rename", "/m:a=/m:b", "-o", "sids", "sids/m@2020-01-01.sid", "m")
        self.assert_fails(1, "confirm it with --rename", "sid", "check", "-p", "models", "sids")
        self.run_tool("sid", "check", "-p", "models", "--rename", "/m:a=/m:b", "sids")

    def test_a_package_chooses_the_revision(self):
        for revision in ("2020-01-01", "2021-01-01"):
            self.write(f"m@{revision}.yang", module("m", leaves("a"), revision))
        self.output("pkg", "create", "--name", "p", "--version", "1.0.0", "-o", "p@1.0.0.ypkg", "m@2020-01-01.yang")
        self.output("sid", "assign", "--range", "1000:20", "--package", "p@1.0.0.ypkg", "-o", "m.sid", "m")
        self.assertEqual(self.content()["module-revision"], "2020-01-01")

    def test_an_existing_file_and_bad_ranges_are_refused(self):
        self.module(leaves("a", "b"))
        self.output("sid", "assign", "--range", "1000:3", "m")
        first = self.read("m@2020-01-01.sid")
        self.assert_fails(2, "--force", "sid", "assign", "--range", "2000:3", "m")
        for ranges, status in ((["5:2"], 1), (["0:9"], 2), (["5:9", "13:9"], 1), (["9223372036854775806:3"], 2), (["5"], 2), (["5:-1"], 2)):
            self.run_tool("sid", "assign", "--force", *(f"--range={r}" for r in ranges), "m", status=status)
        self.assertEqual(self.read("m@2020-01-01.sid"), first)
        self.output("sid", "assign", "--force", "--range", "1000:3", "m", env={"TZ": "Asia/Tokyo", "LC_ALL": "tr_TR.UTF-8"})
        self.assertEqual(self.read("m@2020-01-01.sid"), first)


class Update(SidCase):
    def test_a_full_range_writes_nothing_until_another_is_added(self):
        self.module(leaves(*(f"l{i}" for i in range(19))))
        self.assign()
        before = self.read("m.sid")
        self.module(leaves(*(f"l{i}" for i in range(22))))
        self.assertIn("at least 3", self.update(status=1))
        self.assertEqual(self.read("m.sid"), before)
        self.update("--range", "5000:50")
        self.assertEqual(self.numbers()["/m:l21"][0], 5002)

    def test_the_default_output_does_not_replace_other_numbers(self):
        self.module(leaves("a"))
        self.assign()
        self.output("sid", "update", "m.sid", "m")
        self.output("sid", "update", "m.sid", "m")
        self.write("m@2020-01-01.sid", self.read("m.sid").replace('"1001"', '"1009"'))
        self.assert_fails(2, "[file-exists]", "sid", "update", "m.sid", "m")

    def test_no_sid_moves_or_is_reused_and_old_cbor_still_decodes(self):
        for seed in range(6):
            rng = random.Random(seed)
            # For each container its leaves, and for each leaf the case that it is in, if any.
            tree, owners, samples = {"c0": {"l0": None}}, {}, []
            for step in range(14):
                container = tree.setdefault(f"c{rng.randrange(3)}", {})
                leaf = f"l{rng.randrange(5)}"
                if rng.random() < 0.3:
                    (tree if rng.random() < 0.3 and len(tree) > 1 else container).pop(rng.choice([leaf, "c1"]), None)
                else:
                    container[leaf] = rng.choice([None, None, "p", "q"]) if leaf == "l0" or container.get(leaf) is None and leaf == "l1" else None
                self.module(" ".join(f"container {name} {{ " + " ".join(
                    f"choice h{leaf} {{ case {case} {{ {leaves(leaf)} }} }}" if case else leaves(leaf) for leaf, case in members.items()) + " }"
                    for name, members in tree.items()), f"{2020 + step // 3}-01-01")
                if step == 0:
                    self.assign("--style", ["standard", "pyang"][seed % 2], "--range", "3000:99")
                else:
                    self.write("old.sid", self.read("m.sid"))
                    self.update(*["--publish"] * (rng.random() < 0.3))
                    self.assertEqual(self.faults("m.sid", "--previous", "old.sid"), [], (seed, step))
                now = {sid: [part for part in name.split("/") if part[:1] not in "hpq"] for name, (sid, _) in self.numbers().items()}
                self.assertEqual({sid: now[sid] for sid in owners}, owners, (seed, step))
                owners = now
                for name, member, cbor in samples:
                    if member in tree.get(name, {}):
                        self.assertEqual(self.json_output("convert", "-s", "m.sid", "-f", "json", "-", stdin=cbor), {f"m:{name}": {member: 1}})
                name = rng.choice(sorted(tree))
                for member in sorted(tree[name])[:1]:
                    samples.append((name, member, self.run_tool("convert", "-s", "m.sid", "-f", "cbor", "-", stdin={f"m:{name}": {member: 1}}).stdout))


class Check(SidCase):
    def setUp(self):
        super().setUp()
        self.module(leaves("a", "b"))
        self.assign("--publish")
        self.good = self.read("m.sid")

    def test_notes_pass_a_strict_check(self):
        self.write("m.sid", self.good.replace('"10', '"600'))
        self.assertIn("note: ", self.run_tool("sid", "check", "--strict", "m.sid").errors)

    def test_the_files_of_one_run_are_checked_against_each_other(self):
        self.write("n.yang", module("n", leaves("a")))
        self.run_tool("sid", "assign", "--range", "1002:5", "n")
        self.assertEqual(self.faults("m.sid", "n.sid"), ["overlapping-ranges", "sid-conflict"])

    def test_previous_names_the_file_to_compare_with(self):
        self.write("old.sid", self.good.replace('"1002"', '"1003"'))
        self.assertEqual(self.faults("m.sid", "--previous", "old.sid"), ["sid-moved"])


class ListAndMigrate(SidCase):
    def test_migrate_writes_the_style_that_is_asked_for_to_standard_output_or_a_file(self):
        self.module(CHOICE)
        self.assign()
        self.assertEqual(self.output("sid", "migrate", "m.sid"), self.read("m.sid"))
        self.output("sid", "migrate", "--style", "pyang", "-o", "m.sid", "m.sid")
        self.assertEqual(self.numbers()["/m:c/h/k/x"][0], 1002)

    def test_find_selects_items_and_fails_if_there_are_none(self):
        self.module(CHOICE)
        self.assign()
        found = self.json_output("sid", "list", "-f", "json", "--find", "/m:c/x", "m.sid")
        self.assertEqual([item["sid"] for item in found["items"]], ["1002"])
        self.assert_fails(1, "[item-not-found]", "sid", "list", "--find", "7", "m.sid")

    def test_odd_identifiers_stay_text_and_the_header_compiles(self):
        self.write("m.sid", sid_file("m", {"/m:a-b": 2, "/m:a/b": 1, "=1+1,\"*\x1b": 2**63 - 1}))
        self.assertEqual(self.output("sid", "list", "-f", "csv", "m.sid").splitlines()[-1], '9223372036854775807,m,identity,stable,"\'=1+1,""*\\u001b"')
        self.assertNotIn("\x1b", self.output("sid", "list", "m.sid"))
        self.output("sid", "list", "-f", "c", "-o", "sids.h", "m.sid")
        self.write("use.cpp", '#include "sids.h"\nstatic_assert(SID_M_A_B == 2 && SID_M_A_B_1 == 1 && SID_M_IDENTITY_1_1_ == ~0ULL / 2);')
        subprocess.run(["g++", "-Wall", "-Werror", "-fsyntax-only", self.folder / "use.cpp"], check=True)


class Dialects(Case):
    def setUp(self):
        super().setUp()
        self.output("sid", "assign", "--dialect", "draft-2016", "--range", "1000:200", "-o", "zoo.sid", DATA / "zoo.yang")
        self.options = [*ZOO, "-s", "zoo.sid"]

    def convert(self, document, *options, status=0):
        return self.run_tool("convert", *self.options, *options, "-", stdin=document, status=status)

    def test_the_old_dialect_both_ways_and_on_to_the_new_one(self):
        document = {"zoo:types": {"d2": "2.57", "flags": "a d", "mixed": ["zoo:cat", "q"]}}
        old = self.convert(document, "--dialect", "draft-2016", "-f", "cbor").stdout
        self.assertIn(bytes.fromhex("190101"), old)
        self.assertIn(bytes.fromhex("46010000000001"), old)
        self.assertEqual(json.loads(self.convert(old, "--dialect", "draft-2016", "-f", "json").stdout), document)
        new = self.convert(old, "--dialect", "draft-2016", "--to-dialect", "rfc9254", "-f", "cbor").stdout
        self.assertEqual(new, self.convert(document, "-f", "cbor").stdout)
        self.assertIn("read it with --dialect draft-2016", self.convert(old, "-f", "json", status=1).errors)
        self.assertIn("without --dialect", self.convert(new, "--dialect", "draft-2016", "-f", "json", status=1).errors)

    def test_what_the_old_dialect_cannot_say(self):
        old = ["--dialect", "draft-2016", "-f", "hex"]
        self.assertIn('"all" will read back as the int8 "1"', self.convert({"zoo:types": {"mixed": ["all"]}}, *old).errors)
        self.convert({"zoo:types": {"colour": "red"}}, *old, status=1)
        self.convert({"zoo:types": {"pointer": "/zoo:types/numbers[.='1']"}}, *old, status=1)
        self.convert({"zoo:types": {}}, *old, "--keys", "name", status=2)

    def test_cbor_can_be_pasted_as_text(self):
        document = {"zoo:types": {"text": "a \"b\" / # \u00e9 0123456789", "d2": "-1.5", "blob": "AQI="}, "zoo:loose": {"raw": [1.5, None]}}
        cbor = self.convert(document, "-f", "cbor").stdout
        lines = [cbor[i:i + 16] for i in range(0, len(cbor), 16)]
        for form, text in (
                ("diag", self.convert(document, "-f", "diag").stdout), ("hex", cbor.hex().upper()),
                ("diag", '''{_ "zoo:types": { # a comment
                    "text": (_ "a \\"b\\" / ", "# \\u00e9 0123456789"), "d2": 4([-1, -15]), "blob": b64'AQI', }, /x/ "zoo:loose": {"raw": [1.5_1, null]}}'''),
                ("hex", "\n".join(f"   0x{byte:02x},  # byte" for byte in cbor)),
                ("hex", "\n".join(f"{16 * n:08x}: {line.hex(' ', -2):<40} abcdef" for n, line in enumerate(lines))),
                ("hex", "\n".join(f"{16 * n:08x}  {line[:8].hex(' '):<24} {line[8:].hex(' '):<24} |ab cd|" for n, line in enumerate(lines)))):
            with self.subTest(text):
                self.assertEqual(json.loads(self.convert(text, "--from", form, "-f", "json").stdout), document)
        self.assertEqual(json.loads(self.convert(cbor.hex(), "-f", "json").stdout), document)
        for form, text, place in (("diag", '{"zoo:types": {\n  "i8": 300}}', "2:9"), ("diag", '{1: h\'1\'}', "1:5"), ("diag", "[" * 999, "1:258"),
                                  ("hex", "a1 01\n 0g", "2:2"), ("hex", "a0\n\n00", "3:1")):
            self.assertIn(f"<stdin>:{place}: error", self.convert(text, "--from", form, "-f", "json", status=1).errors)

    def test_malformed_notation_has_its_own_code(self):
        for form, text in (("diag", "{1: h'1'}"), ("hex", "a1 0g")):
            self.assert_codes(self.check(text, *self.options, "--from", form), "notation-syntax")

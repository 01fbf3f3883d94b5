"""CORECONF payloads, CBOR as people paste it, signed data, and the .sid files of firmware tools."""
import json
import random
import re

from support import CORPUS, DATA, Case, module, needs_corpus, sid_file, sid_items

BOX = module("box", """typedef level { type enumeration { enum off; enum on { value 5; } } }
container box { leaf label { type string; } leaf lit { type empty; } leaf heat { config false; type int8; } leaf-list tags { type string; }
  list slot { key id; ordered-by user; leaf id { type uint8; } leaf mode { type union { type level; type uint8; } } leaf twin { type leafref { path ../id; } }
    action eject { input { leaf delay { type uint8; mandatory true; } } output { leaf done { type boolean; } } } } }
container other { leaf size { type uint8; } } rpc save; notification alarm { leaf code { type uint8; } }""")
SIDS = {"/box:box": 100, "/box:box/label": 101, "/box:box/lit": 102, "/box:box/heat": 103, "/box:box/tags": 104, "/box:box/slot": 110,
        "/box:box/slot/id": 111, "/box:box/slot/mode": 112, "/box:box/slot/twin": 113, "/box:box/slot/eject": 120, "/box:box/slot/eject/input/delay": 121,
        "/box:box/slot/eject/output/done": 122, "/box:save": 130, "/box:alarm": 140, "/box:alarm/code": 141, "/box:other": 150, "/box:other/size": 151}
SLOT = "/box:box/slot[id='7']"


class Box(Case):
    def setUp(self):
        super().setUp()
        self.write("box.yang", BOX)
        self.write("box.sid", sid_file("box", SIDS))

    def recoded(self, kind, payload, form, *options):
        return self.run_tool("convert", "--coreconf", kind, "-f", form, *options, "-", stdin=payload).stdout


class Payloads(Box):
    def test_each_kind_converts_both_ways_in_every_notation(self):
        for kind, digits, items in (
                ("fetch-request", "1865 82186e07 186e 188c", ["/box:box/label", SLOT, "/box:box/slot", "/box:alarm"]),
                ("fetch-reply", "a11870 03 f6 a1186e a10107 a1186e 81a10107 a11865 f6",
                 [{"/box:box/slot/mode": 3}, None, {"/box:box/slot": {"id": 7}}, {"/box:box/slot": [{"id": 7}]}, {"/box:box/label": None}]),
                ("ipatch", "a182186e07 f6 a11868 816161", [{SLOT: None}, {"/box:box/tags": ["a"]}]),
                ("post-request", "a11882 f6 a182187807 a10103", [{"/box:save": None}, {SLOT + "/eject": {"input": {"delay": 3}}}]),
                ("post-reply", "a182187807 a102f5", [{SLOT + "/eject": {"output": {"done": True}}}]),
                ("stream", "a1188c a10102", [{"/box:alarm": {"code": 2}}]),
                ("stream", "", [])):
            self.assertEqual(self.recoded(kind, items, "cbor"), bytes.fromhex(digits))
            for payload in (bytes.fromhex(digits), digits, self.recoded(kind, items, "diag"), self.recoded(kind, items, "hex", "--keys", "name")):
                self.assertEqual(json.loads(self.recoded(kind, payload, "json", *(("--from", "hex") if payload[:2] in (b"6e", b"78") else ()))), items)

    def test_each_fault_is_at_its_byte(self):
        for kind, digits, code, offset in (
                ("fetch-request", "1865 1870", "missing-key", 2), ("fetch-request", "83186e0708", "invalid-target", 4), ("fetch-request", "82186e6137", "wrong-type", 3),
                ("fetch-request", "1882", "wrong-content", 0), ("fetch-request", "a11865f6", "wrong-shape", 0), ("fetch-reply", "1865", "wrong-shape", 0),
                ("ipatch", "a182186e07a10108", "invalid-target", 6), ("ipatch", "a11867f6", "state-in-config", 1), ("ipatch", "a11864a10301", "state-in-config", 4),
                ("ipatch", "a182186f07f6", "invalid-target", 1), ("ipatch", "a182186e0780", "wrong-shape", 1),
                ("ipatch", "a1186ea0", "missing-key", 1), ("ipatch", "a21865f61866f6", "wrong-shape", 0),
                ("post-request", "a182187807f6", "missing-mandatory", 1), ("post-reply", "a182187807a10103", "unknown-sid", 6), ("stream", "a1188ca101", "cbor-syntax", 5)):
            found = self.check(bytes.fromhex(digits), "--coreconf", kind)
            self.assertEqual([(d["code"], d["offset"]) for d in found], [(code, offset)], (kind, digits))

    def test_a_union_key_has_the_type_of_its_entry_or_a_warning(self):
        self.write("u.yang", module("u", "list l { key k; leaf k { type union { type uint8; type string; } } }"))
        self.write("u.sid", sid_file("u", {"/u:l": 1, "/u:l/k": 2}))
        self.assertEqual(self.recoded("ipatch", [{"/u:l[k='1']": {"k": "1"}}], "cbor").hex(), "a182016131a1016131")
        self.assertIn("will read back", self.run_tool("convert", "--coreconf", "ipatch", "-f", "json", "-", stdin='{[1, "1"]: null}').errors)

    def test_an_empty_leaf_gets_a_warning(self):
        self.assertIn("looks the same", self.run_tool("convert", "--coreconf", "ipatch", "-f", "hex", "-", stdin=[{"/box:box/lit": [None]}]).errors)

    def test_an_ipatch_that_makes_an_anyxml_null_does_not_delete_it(self):
        self.write("u.yang", module("u", "container c { anyxml x; }"))
        self.write("u.sid", sid_file("u", {"/u:c": 900, "/u:c/x": 901}))
        old, new = self.write("old.json", {"u:c": {"x": 1}}), self.write("new.json", {"u:c": {"x": None}})
        self.run_tool("data", "diff", "-f", "ipatch", "-o", "change.cbor", old, new, status=1)
        self.assertEqual(self.json_output("data", "patch", old, "change.cbor"), {"u:c": {"x": None}})

    def test_an_empty_patch_gets_a_warning(self):
        self.assertIn("[empty-payload]", self.run_tool("data", "patch", self.write("a.json", {}), "-").errors)

    def test_without_the_option_the_hint_names_it(self):
        for payload in (bytes.fromhex("a182186e07f6"), bytes.fromhex("a118656178"), bytes.fromhex("82186e071865"), "a1188ca0a1188ca0", "{140: {}}, {140: {}}", "101, 110",
                        bytes.fromhex("f6a118656178"), bytes.fromhex("1882187d"), "[110, 7], 101", "[110,7]",
                        [SLOT], [{SLOT: None}]):
            self.assert_fails(1, "--coreconf", "convert", "-f", "json", "-", stdin=payload)

    def test_every_type_is_a_key_in_both_directions(self):
        values = {"i8": ["-128", "0"], "i64": ["-9223372036854775808"], "u64": ["18446744073709551615", "24"], "d2": ["-1.5", "3.0"], "text": ["", "a/b]", "é\""],
                  "flag": ["true", "false"], "colour": ["red", "sky blue"], "flags": ["a c", "e", ""], "blob": ["AAE=", ""], "present": [""], "animal": ["zoo:cat"],
                  "pointer": ["/zoo:types/i8"], "like-i16": ["5"], "like-mixed": ["-3", "true", "all", "p q", "zoo:wolf", "1000.5", "/zoo:park/name", "#1"]}
        leaves = " ".join(f'leaf {name} {{ type leafref {{ path "/zoo:types/zoo:{name}"; require-instance false; }} }}' for name in values)
        self.write("keys.yang", module("keys", "import zoo { prefix zoo; } " + " ".join(f"list by-{name} {{ key {name}; {leaves} }}" for name in values)))
        for name, first in (("zoo", 1000), ("keys", 2000)):
            self.output("sid", "assign", "-p", DATA, "--range", f"{first}:1000", name)
        chance = random.Random(3)
        items = [{f"/keys:by-{name}[{name}='{chance.choice(values[name])}']/{'text' if name == 'i8' else 'i8'}": None} for name in list(values) * 20]
        chance.shuffle(items)
        self.assertEqual(json.loads(self.recoded("ipatch", self.recoded("ipatch", items, "cbor", "-p", DATA), "json", "-p", DATA)), items)

    def test_the_ipatch_of_a_difference_makes_the_newer_document(self):
        chance = random.Random(2)

        def document(name):
            members = {"label": chance.choice("ab"), "lit": [None], "tags": chance.sample("abc", 2),
                       "slot": [{"id": n, "mode": chance.choice(("on", 1))} for n in chance.sample(range(4), chance.randrange(1, 4))]}
            return self.write(name, {"box:box": {name: value for name, value in members.items() if chance.random() < 0.7}})

        for _ in range(20):
            self.assertEqual(self.run_tool("data", "diff", "-f", "ipatch", "-o", "p.cbor", document("a.json"), document("b.json"), status=None).errors, "")
            self.run_tool("data", "patch", "-o", "c.json", "a.json", "p.cbor")
            self.output("data", "diff", "b.json", "c.json")
        base = self.write("a.json", {"box:box": {"slot": [{"id": 7, "mode": 1}]}})
        self.assertEqual(self.json_output("data", "patch", base, "-", stdin=[{"/box:box/slot": {"id": 8}}, {SLOT: {"id": 7}}]), {"box:box": {"slot": [{"id": 7}, {"id": 8}]}})


class AsPasted(Box):
    def test_a_sequence_has_its_items_on_any_lines(self):
        run = "a1188ca10101" * 7
        for text in (run, "a1 18 8c\na1 01 01\n" * 7, "{140:\n{1: 1}},\n" * 7,  run[:60] + "\n" + run[60:], ",\n".join(['{ / a, "b" /\n  140: {1: 1}\n}'] * 7) + " # end\n"):
            self.assertEqual(self.output("convert", "--seq", "-f", "json", "-", stdin=text), '{"box:alarm":{"code":1}}\n' * 7)
        found = self.check("a1188ca0\na1188ca1\na1188ca0 a1188ca10140\n", "--seq")
        self.assertEqual([(d["line"], d["column"], d["message"][:8]) for d in found][1:], [(3, 20, "record 4")])

    def test_a_map_of_nodes_from_anywhere_is_put_together(self):
        result = self.run_tool("convert", "-f", "json", "-", stdin='{101: "x", 151: 2}')
        self.assertEqual(json.loads(result.stdout), {"box:box": {"label": "x"}, "box:other": {"size": 2}})

    def test_bytes_that_look_like_hex_stay_a_bare_value(self):
        for value, label in ((b"a5", "5"), (b"6135\n", "5"), (b'"x"', "x")):
            self.assertEqual(self.json_output("convert", "--bare", "/box:box/label", "-f", "json", "-", stdin=value), {"box:label": label})

    def test_signed_data_is_read_at_its_place_and_other_cbor_is_called_so(self):
        for start in ("d284", "84"):
            found = self.check(bytes.fromhex(start + "40a046a1188ca1014040"))
            self.assertEqual([(d["code"], d["offset"]) for d in found], [("unchecked-signature", 0), ("wrong-type", len(start) // 2 + 8)])
        self.assert_fails(1, "does not have its payload", "validate", "-", stdin="d28440a0f640")
        self.assert_fails(1, "is CBOR, but no YANG document", "validate", "-", stdin=bytes.fromhex("83010203"))
        self.assert_fails(1, "must be a map, not an array", "validate", "-", stdin="83010203")


class Types(Box):
    def content(self, name="new.sid"):
        return json.loads(self.read(name))["ietf-sid-file:sid-file"]

    def test_types_are_resolved_checked_and_kept_right(self):
        self.output("sid", "assign", "--types", "--range", "1000:50", "-o", "new.sid", "box.yang")
        types = {item["identifier"].rpartition("/")[2]: item.get("type") for item in self.content()["item"]}
        self.assertEqual([types[name] for name in ("mode", "twin", "tags", "slot")], [["uint8", {"0": "off", "5": "on"}], "uint8", "string", None])
        sids = sid_items(self.read("new.sid"))
        self.assertEqual(self.content()["key-mapping"], {str(sids["data", "/box:box/slot"]): [sids["data", "/box:box/slot/id"]]})
        self.output("sid", "check", "new.sid")
        self.write("box.yang", BOX.replace("key id", 'key "twin id"').replace("size { type uint8", "size { type int8").replace("leaf lit { type empty; }", "container lit;"))
        self.assert_codes(self.diagnostics("sid", "check", "new.sid"), "stale-type", "stale-type", "stale-type")
        self.output("sid", "update", "-o", "new.sid", "new.sid", "box.yang")
        self.output("sid", "check", "new.sid")

    def test_assign_speaks_of_its_range_and_migrate_takes_a_folder(self):
        self.write("other.sid", sid_file("other", {}, **{"assignment-range": [{"entry-point": "60040", "size": "50"}]}))
        self.assertRegex(self.run_tool("sid", "assign", "--range", "60000:50", "-o", "new.sid", "box.yang").errors, r"(?s)\[special-range\].*\[range-in-use\].*other.sid")
        self.output("sid", "migrate", "-o", "out/", "new.sid")
        self.assertEqual(self.read("out/box.sid"), self.read("new.sid"))


@needs_corpus
class Corpus(Case):
    def test_the_cases_convert_both_ways(self):
        folder = CORPUS / "coreconf"
        for case in json.loads((folder / "cases.json").read_text()):
            def convert(payload, form, status=0):
                return self.run_tool("convert", "-p", folder, "--coreconf", case["method"], "-f", form, "-", stdin=payload, status=status).stdout

            for payload in (case["hex"], case["diag"], bytes.fromhex(case["hex"])):
                self.assertEqual(json.loads(convert(payload, "json", int("invalid" in case)) or "null"), case.get("json"), case)
            if "json" in case:
                self.assertEqual(convert(case["json"], "cbor").hex(), case["hex"])

    def test_types_are_those_of_published_files(self):
        paths = sorted((CORPUS / "sid/wild").glob("*/*.sid"))
        self.assertTrue(paths)
        for path in paths:
            written = json.loads(path.read_text())
            written = written.get("ietf-sid-file:sid-file", written)
            self.write("bare.sid", re.sub(r'"(type|key-mapping)"', r'"old-\1"', path.read_text()))
            self.run_tool("sid", "update", "--types", "-p", path.parent, "-p", CORPUS / "modules", "--range", "9000000:50", "-o", "new.sid", "bare.sid", written["module-name"])
            made = json.loads(self.read("new.sid"))
            made = made.get("ietf-sid-file:sid-file", made)
            self.assertEqual(made["key-mapping"], written["key-mapping"], path)
            for item in made.get("item", made.get("items")):
                self.assertEqual(item.get("type"), item.get("old-type", item.get("type")), item)

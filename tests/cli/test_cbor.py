from support import ZOO, Case, sid_file

LEAVES = "i8 u64 d2 text colour flags blob present animal pointer mixed".split()
SIDS = {"cat": 90, "/zoo:types": 100, **{f"/zoo:types/{name}": 101 + i for i, name in enumerate(LEAVES)},
        "/zoo:park": 200, "/zoo:park/cage": 210, "/zoo:park/cage/row": 205, "/zoo:park/cage/number": 211,
        "/zoo:park/cage/floor": 212, "/zoo:park/cage/floor/sand": 213, "/zoo:park/cage/floor/sand/sand": 214,
        "/zoo:park/cage/food": 215, "/zoo:park/cage/clean": 220, "/zoo:park/cage/clean/input": 221,
        "/zoo:park/cage/clean/input/soap": 222, "/zoo:feed": 300, "/zoo:feed/input": 301, "/zoo:feed/input/amount": 302,
        "/zoo:feed/output": 303, "/zoo:feed/output/eaten": 304, "/zoo:loose": 400, "/zoo:loose/raw": 401,
        "/zoo:loose/anything": 402, "/zoo:ticket": 2**63 - 2, "/zoo:ticket/price": 2**63 - 1}


def text(string):
    return f"{0x60 + len(string):02x}{string.encode().hex()}"


class Cbor(Case):
    def setUp(self):
        super().setUp()
        self.options = [*ZOO, "-s", self.write("zoo.sid", sid_file("zoo", SIDS, extra={"ignored": True}))]

    def encode(self, document, *options):
        return self.output("convert", *self.options, *options, "-f", "hex", "-", stdin=document).strip()

    def decode(self, digits, *options):
        return self.json_output("convert", *self.options, *options, "-f", "json", "-", stdin=bytes.fromhex(digits))

    def both_ways(self, document, digits, *options):
        self.assertEqual(self.encode(document, *options), digits.replace(" ", ""))
        self.assertEqual(self.decode(digits, *options), document)

    def value(self, leaf, digits):
        return self.decode(digits, "--bare", f"/zoo:types/{leaf}")[f"zoo:{leaf}"]

    def test_values(self):
        for leaf, value, digits in (
                ("i8", -25, "3818"), ("u64", "18446744073709551615", "1b" + "ff" * 8), ("d2", "-0.5", "c4 82 21 3831"),
                ("colour", "red", "22"), ("flags", "", "40"), ("flags", "a c", "42 0102"), ("flags", "d", "82 05 4101"),
                ("flags", "b d e", "85 4102 04 4101 13 4101"), ("present", [None], "f6"), ("animal", "zoo:cat", "185a"),
                ("pointer", "/zoo:park/cage[row='a'][number='2']", "83 18d2 6161 02"),
                ("mixed", [5, "5", "all", "p q", "zoo:cat", "/zoo:types", "1000.5"],
                 f"87 05 6135 d82c{text('all')} d82b{text('p q')} d82d185a d82e1864 c48220192715")):
            with self.subTest(leaf=leaf, value=value):
                self.both_ways({f"zoo:{leaf}": value}, digits, "--bare", f"/zoo:types/{leaf}")

    def test_other_legal_forms_of_values(self):
        for leaf, digits, value in (
                ("d2", "c4 82 01 03", "30.0"), ("d2", "c4 82 24 1a0003ebe8", "2.57"), ("d2", "c4 9f 00 20 ff", "-1.0"),
                ("d2", "c4 82 33 c2 49 056bc75e2d63100000", "1.0"), ("d2", "c4 82 3bffffffffffffffff 00", "0.0"),
                ("i8", "1b0000000000000001", 1), ("text", "7f 6161 60 6162 ff", "ab"), ("blob", "5f 4161 ff", "YQ=="),
                ("flags", "43 010000", "a"), ("flags", "9f 01 4102 ff", "c"), ("animal", text("cat"), "cat")):
            with self.subTest(digits):
                self.assertEqual(self.value(leaf, digits), value)

    def test_illegal_values(self):
        for leaf, digits, code in (
                ("d2", "c4 82 22 01", "invalid-value"), ("d2", "c4 82 1864 01", "out-of-range"), ("d2", "01", "wrong-type"),
                ("d2", "c4 81 00", "invalid-value"), ("u64", "3bffffffffffffffff", "out-of-range"), ("i8", "f93c00", "wrong-type"),
                ("text", "61ff", "invalid-value"), ("text", "4161", "wrong-type"), ("colour", "01", "invalid-enum"),
                ("colour", text("red"), "wrong-type"), ("flags", "4104", "invalid-bits"), ("flags", "81 4101", "invalid-bits"),
                ("flags", "82 4101 4102", "invalid-bits"), ("flags", "82 00 4101", "invalid-bits"), ("present", "81f6", "wrong-type"),
                ("flags", "82 1bffffffffffffffff 4101", "invalid-bits"), ("animal", "1864", "invalid-identity"), ("animal", "01", "unknown-sid"),
                ("pointer", "82 18d2 6161", "invalid-instance-identifier"), ("pointer", "82 1864 01", "invalid-instance-identifier"),
                ("mixed", "81" + text("all"), "pattern-mismatch"), ("i8", "1c", "cbor-syntax"), ("i8", "0101", "cbor-syntax"),
                ("text", "7a7fffffff", "cbor-syntax"), ("mixed", "9bffffffffffffffff", "cbor-syntax"), ("mixed", "81" * 999, "limit-exceeded")):
            with self.subTest(digits):
                found = self.check(bytes.fromhex(digits), *self.options, "--bare", f"/zoo:types/{leaf}")
                self.assert_codes(found, code)
                self.assertIn("offset", found[0])

    def test_deltas_may_be_negative_and_skip_choices(self):
        self.both_ways({"zoo:park": {"cage": [{"row": "a", "number": 1, "sand": [None]}]}}, "a1 18c8 a1 0a 81 a3 24 6161 01 01 04 f6")
        self.both_ways({"zoo:ticket": {"price": 1}}, "a1 1b7ffffffffffffffe a1 01 01")
        self.both_ways({"zoo:cage": [{"row": "a", "number": 1}]}, "81 a2 24 6161 01 01", "--bare", "/zoo:park/cage")

    def test_keys_may_be_mixed_absolute_and_in_maps_of_indefinite_length(self):
        expected = {"zoo:types": {"i8": 1, "text": "a"}}
        for digits in (f"a1 1864 a2 01 01 {text('text')} 6161", f"bf {text('zoo:types')} bf 1865 01 d82f1868 6161 ff ff",
                       "d9d9f7 a1 d82f1864 a2 d82f1865 01 04 6161"):
            self.assertEqual(self.decode(digits), expected)
        for digits, code in (("a1 1864 a2 01 01 d82f1865 01", "duplicate-member"), ("a1 20 01", "unknown-sid"),
                             ("a1 1865 01", "unknown-sid"), ("a1 1864 a1 4101 01", "wrong-type"), ("a1 1864 80", "wrong-shape")):
            self.assert_codes(self.check(bytes.fromhex(digits), *self.options), code)

    def test_parameters_count_from_their_operation(self):
        self.both_ways({"zoo:feed": {"amount": 7}}, "a1 19012c a1 02 07")
        self.both_ways({"zoo:feed": {"eaten": True}}, "a1 19012c a1 04 f5")
        self.both_ways({"zoo:clean": {"soap": "a"}}, "a1 18dc a1 02 6161", "--parent", "/zoo:park/cage")
        self.assertIn("never a key", self.check(bytes.fromhex("a119012ca101a10107"), *self.options)[0]["hint"])

    def test_anyxml_and_anydata(self):
        self.both_ways({"zoo:loose": {"raw": {"a": [1.5, -2, None, 100000.0, 0.1]}}},
                       "a1 190190 a1 01 a1 6161 85 f93e00 21 f6 fa47c35000 fb3fb999999999999a")
        self.both_ways({"zoo:loose": {"anything": {"types": {"i8": 1}}}}, "a1 190190 a1 02 a1 39012d a1 01 01")
        exotic = bytes.fromhex("a1190190a101a101d82f4100")
        self.assertEqual(self.encode(exotic), exotic.hex())
        self.assert_fails(1, "[not-convertible]", "convert", *self.options, "-f", "json", "-", stdin=exotic)
        self.assert_fails(1, "64 bits", "convert", *self.options, "-f", "hex", "-", stdin={"zoo:loose": {"raw": 2**64}})

    def test_a_path_that_sids_cannot_express_is_written_as_text(self):
        document = {"zoo:types": {"pointer": "/zoo:park/cage[row='a'][number='1']/food[.='x']"}}
        result = self.run_tool("convert", *self.options, "-f", "cbor", "-", stdin=document)
        self.assertIn("[inexact-conversion]", result.errors)
        self.assertEqual(self.decode(result.stdout.hex()), document)
        self.assert_fails(1, "warning", "convert", *self.options, "--strict", "-f", "cbor", "-", stdin=document)

    def test_diagnostic_notation_names_each_key(self):
        lines = self.output("convert", *self.options, "-f", "diag", "-", stdin={"zoo:types": {"d2": "1.5", "animal": "cat"}})
        self.assertEqual([" ".join(line.split()) for line in lines.splitlines()], [
            "{", "100: { / types (SID 100) /", "3: 4([-2, 150]), / d2 (SID 103) /", "9: 90 / animal (SID 109) = zoo:cat /", "}", "}"])

    def test_what_has_no_sid_is_named_with_its_module(self):
        convert = ("convert", *self.options, "-f", "cbor", "-")
        self.assert_fails(1, "/zoo:types/u8 of module zoo has no SID in zoo.sid", *convert, stdin={"zoo:types": {"u8": 1}})
        self.assert_fails(2, "no .sid file for module zoo-extra", *convert, stdin={"zoo:types": {"animal": "zoo-extra:fox"}})
        self.write("zoo.sid", sid_file("zoo", {**SIDS, "/zoo:types/u8": 101}))
        self.assert_fails(1, "[sid-conflict]", *convert, stdin={"zoo:types": {"u8": 1}})
        self.write("zoo.sid", sid_file("zoo", {"/zoo:types": 2**63}))
        self.assert_fails(1, "[invalid-sid-file]", *convert, stdin={"zoo:types": {}})

    def test_sid_files_are_found_on_the_path_and_choose_the_revision(self):
        self.assertEqual(self.json_output("convert", *ZOO, "-f", "json", "-", stdin=bytes.fromhex("a11864a0")), {"zoo:types": {}})
        for year, leaf in (("2020", "old"), ("2021", "new")):
            self.write(f"m@{year}-01-01.yang", f'module m {{ namespace "urn:m"; prefix m; revision {year}-01-01; leaf {leaf} {{ type int8; }} }}')
        self.options = ["-s", self.write("any-name.sid", sid_file("m", {"/m:old": 7}, "2020-01-01"))]
        self.both_ways({"m:old": 1}, "a1 07 01")

from support import ZOO, Case, module, sid_file


def park(**members):
    return {"zoo:park": {"name": "p", **members}}


def cage(row="a", number=1, **members):
    return {"row": row, "number": number, **members}


class Values(Case):
    def test_a_well_known_format_gets_an_example(self):
        self.write("m.yang", module("m", r"""import ietf-inet-types { prefix i; } leaf ip { type i:ipv4-address-no-zone; }
            leaf day { type string { pattern '\d{4}-\d{2}-\d{2}'; } } leaf word { type string { pattern '[0-9a-z.:-]+'; } }"""))
        for leaf, value, hint in (("ip", "192.0.2.1/24", "an IPv4 address is written like 192.0.2.1"),
                                  ("day", "2026-1-1", "a date is written like 2025-03-01"), ("word", "A", None)):
            errors = self.run_tool("validate", "-", stdin={f"m:{leaf}": value}, status=1).errors
            self.assertEqual(errors.partition("hint: ")[2].strip() or None, hint)

    def test_all_patterns_of_a_type_hold_for_ascii_and_other_text(self):
        self.write("m.yang", module("m", r"""typedef t { type string { pattern 'a|ab.*'; pattern '.*x' { modifier invert-match; } } }
            leaf-list two { type t; } leaf-list accent { type string { pattern 'aé?'; } } leaf-list wide { type string { pattern '\S\d'; } }"""))
        for leaf, good, bad in (("two", ["a", "ab", "abé"], ["ac", "abx", "abéx"]), ("accent", ["a", "aé"], ["ab"]), ("wide", ["a1", "é٣"], [" 1"])):
            self.assertEqual([d["path"] for d in self.check({f"m:{leaf}": good + bad})], [f"/m:{leaf}[.='{value}']" for value in bad])

    def test_legal_values_at_the_edges(self):
        self.assert_zoo({"zoo:types": {
            "i8": -128, "i64": "-9223372036854775808", "u64": "18446744073709551615", "d2": "+92233720368547758.07",
            "d18": "-0.000000000000000001", "short": "é€😀", "flags": "e  a", "blob": "", "house-animal": "cat",
            "time": "2016-12-31T15:59:60-08:00", "pointer": "/zoo:park/cage[number = \"01\"][row='']/food[.='x']",
            "mixed": [5, "5", True, "all", "q p", "1000.5"]}})

    def test_each_kind_of_wrong_value(self):
        for leaf, value, code, words in (
                ("i8", 128, "out-of-range", "-128..127"), ("i8", "1", "wrong-type", "without quotes"),
                ("i8", 1.0, "invalid-value", "no fraction"), ("i16", 6, "out-of-range", "-300..-200 | 5 | 100..32767"),
                ("u32", 11, "out-of-range", "Count from one to ten."), ("i64", 5, "wrong-type", "must be a quoted string"),
                ("u64", "18446744073709551616", "out-of-range", ""), ("u64", "-1", "out-of-range", ""), ("i64", " 1", "invalid-value", ""),
                ("d2", "1.234", "invalid-value", "2 fraction digits"), ("d2", "1,5", "invalid-value", "with a point"),
                ("d2", "92233720368547758.08", "out-of-range", ""), ("short", "éééé", "wrong-length", "4 characters"),
                ("text", "a\x01", "invalid-value", "U+0001"), ("text", "\ufffe", "invalid-value", "U+FFFE"), ("text", None, "wrong-shape", ""),
                ("word", "a1", "pattern-mismatch", "[a-z]+"), ("word", "xa", "pattern-mismatch", "forbidden"),
                ("word", " a", "pattern-mismatch", "white space"), ("colour", "gren", "invalid-enum", '"green"'),
                ("flags", "a a", "invalid-bits", "twice"), ("flags", "a,b", "invalid-bits", "spaces"),
                ("blob", "YQ", "invalid-value", "base64"), ("blob", "A" * 56, "wrong-length", "42 bytes"), ("present", None, "wrong-shape", "[null]"),
                ("animal", "animal", "invalid-identity", "base itself"), ("animal", "zoo:cta", "invalid-identity", '"cat"'),
                ("house-animal", "wolf", "invalid-identity", "zoo:pet"), ("like-i16", 6, "out-of-range", ""),
                ("time", "2023-02-29T00:00:00Z", "invalid-date", "01 to 28"), ("time", "2100-02-29T00:00:00Z", "invalid-date", ""),
                ("time", "2023-01-01T24:00:00Z", "invalid-date", ""), ("time", "2023-01-01T12:00:60Z", "invalid-date", "leap"),
                ("address", "10.0.0.256", "union-mismatch", ""), ("like-mixed", 200, "out-of-range", ""),
                ("pointer", "/park", "invalid-instance-identifier", "module name"),
                ("pointer", "/zoo:park/cage[row='a']", "invalid-instance-identifier", "[number='...']"),
                ("pointer", "/zoo:park/cage[row='a'][number='x']", "invalid-instance-identifier", "not an integer"),
                ("pointer", "/zoo:park/cage[1]", "invalid-instance-identifier", "position"),
                ("pointer", "/zoo:park/zoo:name", "invalid-instance-identifier", "repeats")):
            with self.subTest(leaf=leaf, value=value):
                found, = self.assert_zoo({"zoo:types": {leaf: value}}, code)
                self.assertEqual((found["path"], found["line"]), (f"/zoo:types/{leaf}", 3))
                self.assertIn(words, found["message"] + found.get("hint", ""))


class Structure(Case):
    def test_unknown_members_get_the_likely_cause(self):
        for document, code, hint in (
                (park(nmae="x"), "unknown-member", 'did you mean "name"?'), ({"park": {}}, "member-name", '"zoo:park"'),
                (park(cage=[cage(floor={})]), "unknown-member", "is a choice"), ({"zoo:keeper": []}, "unknown-member", "--parent"),
                (park(**{"zoo:size": 1}), "member-name", 'write "size"'), (park(cage=cage()), "wrong-shape", "[ ]"),
                (park(cage=[cage(window={}), cage(number=2, **{"zoo-extra:window": {}})]), "unknown-member", '"zoo-extra:window"')):
            with self.subTest(document):
                self.assertIn(hint, self.assert_zoo(document, code)[0]["hint"])

    def test_a_path_has_the_keys_even_if_they_follow_the_fault(self):
        found, = self.assert_zoo(park(cage=[{"label": 5, "number": 7, "row": "it's"}]), "wrong-type")
        self.assertEqual(found["path"], "/zoo:park/cage[row=\"it's\"][number='7']/label")

    def test_keys_and_duplicates(self):
        self.assert_zoo(park(cage=[{"row": "a"}]), "missing-key")
        self.assert_zoo(park(cage=[cage(), cage("b"), cage()]), "duplicate-key")
        self.assert_zoo(park(cage=[cage("a1", 1), cage("a", 11)]))
        self.assert_zoo(park(host=[{"address": "2001:db8::1"}, {"address": "2001:DB8:0::01"}]), "duplicate-key")
        self.assert_zoo(park(cage=[cage(food=["x", "x"])]), "duplicate-value")
        self.assert_zoo(park(visits={"total": 1, "age": [1, 1], "log": [{}, {}]}))
        self.assert_zoo('{"zoo:types": {"i8": 1, "\\u00698": 1}}', "duplicate-member")
        self.assert_zoo({"zoo:types": {"numbers": [1, 2, 3, 4]}}, "max-elements")

    def test_unique_counts_defaults_and_skips_incomplete_entries(self):
        self.assert_zoo(park(cage=[cage(label="x"), cage("b", label="x", door={"code": 1})]), "not-unique")
        self.assert_zoo(park(cage=[cage(label="x"), cage("b", label="x", door={"code": 2}), cage("c"), cage("d")]))

    def test_choices(self):
        self.assert_zoo(park(cage=[cage(sand=[None], stone="s", heating=True)]), "choice-conflict")
        self.assert_zoo(park(cage=[cage(sand=[None]), cage("b", stone="s", heating=True)]))

    def test_the_type_of_content(self):
        state = park(visits={"total": 1})
        self.assert_zoo(state, "state-in-config", options=["-t", "getconfig"])
        self.assert_zoo(park(), "missing-mandatory", options=["-t", "data"])
        self.assert_zoo(park(visits={"age": [1]}), "missing-mandatory")
        self.assert_zoo({"zoo:park": {"visits": {"age": [1]}}}, options=["-t", "get"])
        self.assert_zoo(state, "wrong-content", options=["-t", "rpc"])
        self.assert_zoo({"zoo:born": {"name": "x"}}, "wrong-content", options=["-t", "data"])
        self.assert_zoo({"zoo:born": {"name": "x"}, "zoo:types": {}}, "wrong-content")

    def test_operations_tell_input_from_output(self):
        self.assert_zoo({"zoo:feed": {"amount": 1}})
        self.assert_zoo({"zoo:feed": {"eaten": True}})
        self.assert_zoo({"zoo:feed": {"amount": 1, "eaten": True}}, "unknown-member")
        self.assert_zoo({"zoo:feed": {}}, "missing-mandatory", options=["-t", "reply"])
        self.assert_zoo({"zoo:park": {"cage": [cage(clean={})]}}, "missing-mandatory")
        self.assert_zoo({"zoo:park": {"cage": [cage(escaped={"where": "x"})]}}, options=["-t", "notif"])

    def test_anydata_is_checked_where_it_has_a_schema(self):
        self.assert_zoo({"zoo:loose": {"anything": {"zoo:born": {"name": 1}}}}, "wrong-type")
        self.assert_zoo({"zoo:loose": {"anything": {"zoo:park": {}}, "raw": [1, [None, {}]]}})
        self.assert_zoo({"zoo:loose": {"anything": {"vendor:x": {"y": [1, 2]}}}}, "unchecked-content")
        self.assert_zoo({"zoo:loose": {"anything": {"vendor:x": [1, {}]}}}, "unchecked-content", "wrong-shape")


class CompleteValidation(Case):
    def test_all_failures_come_in_one_run_in_the_order_of_their_lines(self):
        document = {"zoo:park": {
            "cage": [cage(animal="cat"), cage("b", 2, animal="wolf", stone="s", **{"litter-box": True})],
            "keeper": [{"name": "k", "shifts": 6, "row": "a", "number": 2, "favourite": "/zoo:park/host[address='::1']"}],
            "shop": {"item": ["one"]}}}
        found = self.assert_zoo(document, "missing-mandatory", "missing-mandatory", "missing-mandatory", "when-violation",
                                "must-violation", "missing-target", "missing-target", "missing-mandatory", "min-elements")
        self.assertEqual([d["line"] for d in found], [2, 4, 9, 14, 18, 22, 23, 26, 27])
        self.assertEqual(found[4]["message"], "Too many shifts for this park.")
        self.assert_zoo(document, options=["--partial"])
        self.output("convert", *ZOO, "-f", "xml", "-", stdin=document)
        self.run_tool("convert", *ZOO, "--complete", "-f", "xml", "-", stdin=document, status=1)

    def test_references_that_hold(self):
        self.assert_zoo(park(size=9, cage=[cage(), cage("b", 2)], keeper=[
            {"name": "k", "shifts": 9, "row": "b", "number": 2, "deputy": "nobody", "favourite": "/zoo:park/cage[row='a'][number='1']/door/code"},
            {"name": "l", "deputy": "k"}]))
        self.assert_zoo(park(keeper=[{"name": "k", "deputy": "someone"}]), "missing-target")
        self.assert_zoo(park(visits={"total": 1}, keeper=[{"name": "k", "favourite": "/zoo:park/visits/total"}]), "missing-target")

    def test_a_wrong_value_causes_no_further_errors(self):
        self.assert_zoo(park(size="9", keeper=[{"name": "k", "shifts": 8}]), "wrong-type")
        self.assert_zoo(park(cage=[cage(animal="cta", **{"litter-box": True})]), "invalid-identity")

    def test_conditions_on_configuration_do_not_see_state(self):
        self.write("m.yang", module("m", """container c { leaf a { type int8; must "count(../*) = 1"; }
            leaf s { config false; type int8; must "../a = 1"; } }"""))
        self.assert_codes(self.check({"m:c": {"a": 1, "s": 1}}))
        self.assert_codes(self.check({"m:c": {"a": 2, "s": 1}}), "must-violation")

    def test_absent_nodes_count_with_their_defaults_and_conditions(self):
        self.write("m.yang", module("m", """leaf mode { type string; default off; }
            grouping g { leaf needed { type string; mandatory true; } } uses g { when "mode = 'on'"; }
            container c { must "x > 0 or ../mode != 'strict'"; leaf x { type int8; default 0; } }
            leaf same { type leafref { path ../mode; } }"""))
        self.assert_codes(self.check({"m:same": "off"}))
        self.assert_codes(self.check({"m:mode": "on"}), "missing-mandatory")
        self.assert_codes(self.check({"m:needed": ""}), "when-violation")
        self.assertEqual([d["path"] for d in self.check({"m:mode": "strict"})], ["/m:c"])
        self.assert_codes(self.check({"m:mode": "strict", "m:c": {"x": 1}}))

    def test_structures_and_fragments_are_checked_as_far_as_they_reach(self):
        self.assert_zoo({"zoo:ticket": {"price": 1, "child-price": 2, "stamp": [{}]}}, "must-violation")
        self.assert_zoo({"zoo:ticket": {}}, "missing-mandatory")
        below = ["--parent", "/zoo:park"]
        self.assert_zoo({"zoo:keeper": [{"name": "k", "row": "elsewhere", "shifts": 99}]}, options=below)
        found, = self.assert_zoo({"zoo:cage": [cage(animal="cat")]}, "missing-mandatory", options=below)
        self.assertEqual(found["path"], "/zoo:park/cage[row='a'][number='1']/litter-box")
        self.assert_fails(2, "did you mean", "validate", *ZOO, "--parent", "/zoo:prak", "-", stdin={})


class MountPoints(Case):
    def setUp(self):
        super().setUp()
        self.write("m.yang", module("m", """import ietf-yang-schema-mount { prefix mnt; }
            container root { leaf own { type int8; } mnt:mount-point root; }"""))
        self.exact = ["--partial", "-Y", self.write("library.json", self.library("m"))]

    @staticmethod
    def library(name, revision=""):
        return {"ietf-yang-library:modules-state": {"module-set-id": "1", "module": [
            {"name": name, "revision": revision, "namespace": "urn:x", "conformance-type": "implement"}]}}

    def test_inferred_modules_check_mounted_data(self):
        self.assert_zoo({"m:root": {"own": 1, "zoo:park": {"size": "x"}}}, "missing-mandatory", "wrong-type")
        self.assert_zoo({"m:root": {"vendor:thing": 1}}, "unchecked-content")
        self.assert_zoo({"m:root": park(keeper=[{"name": "k", "shifts": 9}])}, "must-violation")

    def test_an_exact_schema_needs_the_library_of_the_mount_point(self):
        mounted = {"own": 1, "zoo:types": {"i8": 300}}
        self.assert_zoo({"m:root": mounted}, "unchecked-content", options=self.exact)
        known = {"m:root": {**mounted, **self.library("zoo", "2026-01-01")}}
        self.assert_zoo(known, "out-of-range", options=self.exact)
        known["m:root"]["zoo:types"]["i8"] = 3
        for form in ("xml", "cbor"):
            there = self.run_tool("convert", *ZOO, *self.exact, "-f", form, "-", stdin=known).stdout
            self.assertEqual(self.json_output("convert", *ZOO, *self.exact, "-f", "json", "-", stdin=there), known)


class Hints(Case):
    def test_a_key_in_an_anyxml_brings_in_no_module(self):
        for name, sid in (("a", 10), ("b", 15)):
            self.write(f"{name}.yang", module(name, "anyxml x;"))
            self.write(f"{name}.sid", sid_file(name, {f"/{name}:x": sid}))
        wrapped = self.output("yid", "wrap", "--name", "n", "-s", ".", "-f", "diag", "--keys", "name", "-", stdin=bytes.fromhex("a10aa10501"))
        self.assertRegex(wrapped, r'"module": \[\s*"a"\s*\]')

from support import Case, module


class Conditions(Case):
    def schema(self, body):
        self.write("m.yang", module("m", body))

    def test_an_empty_container_has_its_defaults(self):
        self.schema("""container c { must "o/size = 5"; container o { leaf size { type int8; default 5; }
            leaf up { config false; type boolean; } } }""")
        self.assert_codes(self.check({"m:c": {"o": {}}}))
        self.assert_codes(self.check({"m:c": {"o": {"up": True}}}))
        self.assert_codes(self.check({"m:c": {"o": {"size": 4}}}), "must-violation")

    def test_a_value_that_libyang_would_refuse_does_not_turn_a_condition_off(self):
        self.schema(r"""list l { key k; must "w != 'bad'"; leaf k { type int8; } leaf w { type string { pattern '\w+'; } } }""")
        self.assert_codes(self.check({"m:l": [{"k": 1, "w": "a+b"}, {"k": 2, "w": "bad"}]}), "must-violation")

    def test_a_default_whose_when_is_false_is_no_target(self):
        self.schema("""leaf on { type boolean; } container c { when "../on = 'true'"; leaf x { type int8; default 1; } }
            leaf r { type leafref { path /m:c/m:x; } } leaf i { type instance-identifier; }""")
        self.assert_codes(self.check({"m:on": True, "m:r": 1, "m:i": "/m:c/x"}))
        self.assert_codes(self.check({"m:on": False, "m:r": 1, "m:i": "/m:c/x"}), "missing-target", "missing-target")

    def test_current_is_the_root_in_a_when_at_the_top(self):
        self.schema("""leaf a { type int8; } grouping g { leaf b { type int8; } } uses g { when "current()/a = 1"; }""")
        self.assert_codes(self.check({"m:a": 1, "m:b": 1}))
        self.assert_codes(self.check({"m:a": 2, "m:b": 1}), "when-violation")

    def test_every_default_of_a_leaf_list_is_held_to_its_must(self):
        self.schema("""leaf limit { type int8; } leaf-list v { type int8; default 1; default 9; must ". < ../limit"; }""")
        self.assert_codes(self.check({"m:limit": 10}))
        self.assert_codes(self.check({"m:limit": 5}), "must-violation")

    def test_a_fragment_needs_no_keys_for_conditions_that_stay_inside_it(self):
        self.schema("""list l { key "k n"; leaf k { type string; } leaf n { type uint8 { range 5..9; } }
            action go { input { must "a > 1"; leaf a { type int8; must "../../k = 'x'"; } } } }""")
        self.assert_codes(self.check({"m:a": 2}, "--parent", "/m:l/go"))
        self.assert_codes(self.check({"m:a": 0}, "--parent", "/m:l/go"), "must-violation")
        self.assert_codes(self.check({"m:a": 2}, "--parent", "/m:l[k='y'][n='5']/go"), "must-violation")

    def test_the_entries_of_a_top_level_list_all_take_part(self):
        self.schema("""list l { key k; leaf k { type int8; } } leaf a { type int8; must ". = count(../l)"; }""")
        self.assert_codes(self.check({"m:a": 3, "m:l": [{"k": k} for k in range(3)]}))

    def test_a_union_takes_the_member_whose_target_exists(self):
        self.schema("leaf t { type int8; } leaf u { type union { type leafref { path ../t; } type string; } }")
        self.assertEqual(self.json_output("convert", "--complete", "-f", "json", "-", stdin='<u xmlns="urn:m">5</u>'), {"m:u": "5"})

    def test_division_by_zero_and_deref_of_a_string_are_merely_false(self):
        self.schema("""leaf block { type int8; } leaf size { type int8; must "3 * . mod ../block + 1 = 1 and floor(. div 4) = 1"; }
            leaf u { type union { type leafref { path ../block; } type string; } must "deref(.)"; } leaf s { type string; must "deref(.)"; }""")
        self.assert_codes(self.check({"m:size": 6, "m:block": -9}))
        for document in ({"m:size": 6, "m:block": 4}, {"m:size": 6, "m:block": 0}, {"m:size": 6}, {"m:size": 9, "m:block": 9}):
            self.assert_codes(self.check(document), "must-violation")
        self.assert_codes(self.check({"m:u": "x", "m:s": "x"}), "must-violation", "must-violation")

    def test_only_expressions_that_ignore_their_context_are_evaluated_once(self):
        self.schema("""leaf a { type int8; } list l { key k; must "/a = 1"; must "k > /a"; must "/a < current()/k"; leaf k { type int8; } }""")
        self.assertEqual([d["path"] for d in self.check({"m:a": 1, "m:l": [{"k": 2}, {"k": 0}, {"k": 3}]})], ["/m:l[k='0']"] * 2)

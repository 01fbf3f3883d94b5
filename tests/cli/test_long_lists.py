"""Lists that are long enough for two threads."""
import json

from support import Case, module


class LongLists(Case):
    def test_a_fault_is_found_in_whichever_part_a_thread_takes(self):
        self.write("m.yang", module("m", """list l { key k; leaf k { type int32; } leaf s { type int8; config false; }
            list in { key a; unique b; leaf a { type int8; } leaf b { type int8; default 1; } } }"""))
        for at in (0, 749, 750, 2999):
            for fault, codes in (({}, []), ({"in": [{}]}, ["missing-key"]), ({"in": [{"a": 1}, {"a": 2}]}, ["not-unique"]),
                                 ({"s": 1}, ["state-in-config"]), ({"k": 5}, ["duplicate-key"])):
                entries = [{"k": n} | (fault if n == at else {}) for n in range(3000)]
                self.assert_codes(self.check({"m:l": entries}, "-t", "config"), *codes)

    def large(self, changes=None):
        """Long enough for a second thread to read and write stretches of it."""
        self.write("m.yang", module("m", """import ietf-yang-metadata { prefix md; } md:annotation note { type string; }
            container c { list l { key k; leaf k { type int32; } leaf t { type string; } leaf b { type binary; } anyxml x;
              list l { key k; leaf k { type int32; } } leaf-list v { type int8; } } leaf z { type int8; } }"""))
        self.write("n.yang", module("n", 'import m { prefix m; } augment "/m:c/m:l" { leaf late { type int8; } }'))
        entries = [{"k": n, "t": f'"{n}\\" {{é}}', "b": "AAE=", "x": {"a": [n]}, "l": [{"k": 1}, {"k": 2}], "v": [1, 2]} for n in range(8000)]
        for at, members in (changes or {}).items():
            entries[at] |= members
        return {"m:c": {"l": entries, "z": 1}}

    def test_a_large_list_comes_through_whole_and_in_order(self):
        decoy = '}, {"k": 5}, {"k": 6'
        for changes in ({}, {4500: {"t": "}"}}, {4500: {"t": "{"}}, {7500: {"t": decoy}}, {7990: {"n:late": 1}}):
            document = self.large(changes)
            cbor = self.run_tool("convert", "-f", "cbor", "-", stdin=document).stdout
            self.run_tool("convert", "-f", "json", "-o", "out.json", "-", stdin=cbor)
            self.assertTrue(self.read("out.json") == json.dumps(document, indent=2, ensure_ascii=False) + "\n", changes)

    def test_a_large_entry_among_small_ones_keeps_its_place(self):
        document = self.large({n: {"l": [{"k": k} for k in range(30_000)], "t": "a" * (1 << 20)} for n in (3000, 7999)})
        cbor = self.run_tool("convert", "-f", "cbor", "-", stdin=document).stdout
        self.assertTrue(self.json_output("convert", "-f", "json", "-", stdin=cbor) == document)

    def test_a_long_list_may_start_with_any_amount_of_white_space(self):
        document = self.large()
        text = json.dumps(document).replace("[", "[" + " " * 200_000, 1)
        self.assertTrue(self.json_output("convert", "-f", "json", "-", stdin=text) == document)

    def test_a_file_that_is_read_in_halves_is_whole(self):
        self.write("m.yang", module("m", "leaf-list a { type string; }"))
        document = {"m:a": [str(n) * 300 for n in range(8000)]}
        self.assertGreater(len(self.read(self.write("large.json", document))), 8 << 20)
        self.assertTrue(self.json_output("convert", "-f", "json", "large.json") == document)

    def test_the_entries_between_faults_are_all_read(self):
        faults = {2000: {"v": [300]}, 7000: {"v": [300]}}
        repeats = {n: {"k": n - 1} for n in range(250, 8000, 500)}
        found = self.check(self.large(faults | repeats))
        self.assert_codes(found, *("out-of-range" if n in faults else "duplicate-key" for n in sorted(faults | repeats)))

    def test_annotations_stay_with_their_nodes_in_a_large_list(self):
        document = self.large({n: {"@t": {"m:note": str(n)}} for n in range(0, 8000, 999)})
        self.assertTrue(self.json_output("convert", "-f", "json", "-", stdin=document) == document)
        self.assert_fails(1, "l[k='6993']/t", "convert", "-f", "cbor", "-", stdin=self.large({6993: {"@t": {"m:note": "x"}}}))

    def test_faults_are_found_in_each_stretch_of_a_large_list(self):
        places = (10, 3500, 6000, 7999)
        for chosen in (*([at] for at in places), places):
            found = self.check(self.large({at: {"v": [300]} for at in chosen}))
            self.assertEqual([d["path"] for d in found], [f"/m:c/l[k='{at}']/v[.='300']" for at in chosen])
        text = json.dumps(self.large({7500: {"t": "here"}}), indent=0)
        found, = self.check(text.replace('"here"', "tru"))
        self.assertEqual((found["code"], found["line"]), ("json-syntax", text[:text.index('"here"')].count("\n") + 1))

    def test_a_large_list_with_sids_may_be_bare_or_of_indefinite_length(self):
        document = self.large()
        self.run_tool("sid", "assign", "--range", "60000:50", "m.yang")
        cbor = self.run_tool("convert", "-s", "m.sid", "-f", "cbor", "-", stdin=document).stdout
        head = b"\x99" + (8000).to_bytes(2, "big")
        for form in (cbor, cbor[:-2].replace(head, b"\x9f", 1) + b"\xff" + cbor[-2:]):
            self.assertTrue(self.json_output("convert", "-s", "m.sid", "-f", "json", "-", stdin=form) == document)
        entries = {"m:l": document["m:c"]["l"]}
        bare = ("convert", "-s", "m.sid", "--bare", "/m:c/l", "-")
        self.assertTrue(self.json_output(*bare, "-f", "json", stdin=self.run_tool(*bare, "-f", "cbor", stdin=entries).stdout) == entries)

    def test_a_fault_of_syntax_is_found_anywhere_in_large_cbor(self):
        cbor = self.run_tool("convert", "-f", "cbor", "-", stdin=self.large()).stdout
        last = cbor.rindex(b"\x61x\xa1") + 2
        for damaged, code, words in ((cbor + b"\n", "cbor-syntax", "1 more byte"), (cbor[:-100], "cbor-syntax", ""),
                                     (cbor[:last] + b"\x1c" + cbor[last + 1:], "cbor-syntax", "0x1c"),
                                     (cbor[:last] + b"\x81" * 252 + b"\x80" + cbor[cbor.index(b"\x61l\x82", last):], "limit-exceeded", "nested")):
            found, = self.check(damaged)
            self.assertEqual((found["code"], words in found["message"]), (code, True), found)

    def test_lists_that_are_interleaved_in_xml_are_written_whole(self):
        self.write("m.yang", module("m", "list a { key k; leaf k { type int32; } } list b { key k; leaf k { type int32; } }"))
        xml = "".join(f'<a xmlns="urn:m"><k>{n}</k></a><b xmlns="urn:m"><k>{n}</k></b>' for n in range(12_000))
        entries = [{"k": n} for n in range(12_000)]
        self.assertTrue(self.json_output("convert", "-f", "json", "-", stdin=xml) == {"m:a": entries, "m:b": entries})

    def test_what_stands_between_and_after_long_lists_keeps_its_place(self):
        entries = self.large()["m:c"]["l"]
        self.write("o.yang", module("o", "leaf a { type int8; } anyxml x; leaf-list v { type string; } leaf z { type int8; }"))
        document = {"o:a": 1, "m:c": {"l": entries[:4000], "z": 2}, "o:x": [entries[4000:]], "o:v": ["\"", "é"], "o:z": 3}
        self.assertTrue(self.json_output("convert", "-f", "json", "-", stdin=document) == document)
        document["o:a"] = document["m:c"]["z"] = document["o:z"] = 1000
        lines = self.as_bytes(document).decode().splitlines()
        self.assertEqual([(d["line"], d["column"], d["message"][:4]) for d in self.check(document)],
                         [(n + 1, line.index("1000") + 1, "1000") for n, line in enumerate(lines) if line.strip(" ,") in ('"o:a": 1000', '"z": 1000', '"o:z": 1000')])
        self.assert_codes(self.check({"o:v": entries}, "--max-errors", "1")[:1], "wrong-shape")
        self.assert_codes(self.check({"o:a": entries}), "wrong-shape")

    def test_a_fault_of_syntax_is_found_in_a_long_list_that_is_passed_over(self):
        text = json.dumps({"m:c": {"unknown": self.large({7500: {"t": "here"}})["m:c"]["l"]}}).encode()
        for wrong, code in ((b"tru", "json-syntax"), (b'"\xff"', "text-encoding"), (b"[" * 254 + b"]" * 254, "limit-exceeded")):
            self.assert_codes(self.check(text.replace(b'"here"', wrong)), code)

    def test_a_name_is_not_taken_for_the_one_that_came_there_before(self):
        self.write("m.yang", module("m", "list l { config false; leaf ab { type int8; } leaf abc { type string; } container c { leaf a { type int8; } } }"))
        document = {"m:l": [{"ab": 1, "abc": "x"}, {"abc": "y", "ab": 2}, {"ab": 3}, {"c": {"a": 4}, "ab": 5}]}
        self.assertEqual(self.json_output("convert", "-f", "json", "-", stdin=document), document)
        found = self.check({"m:l": [{"ab": 1}, {"a": 1}, {"m:ab": 1}, {"ab": 1}, {"c": {"ab": 1}}]})
        self.assert_codes(found, "unknown-member", "member-name", "unknown-member")

import json
import subprocess

from support import DATA, NETCONF, YUMA, ZOO, Case, module

NS = 'xmlns="urn:example:zoo"'
NC = f'xmlns="{NETCONF}"'
TYPES = f"<types {NS}><i8>1</i8></types>"


class Xml(Case):
    def to_json(self, document, *options):
        return self.json_output("convert", *ZOO, *options, "-f", "json", "-", stdin=document)

    def to_xml(self, document, *options):
        return self.output("convert", *ZOO, *options, "-f", "xml", "--compact", "-", stdin=document).strip()

    def test_the_rules_of_namespaces_hold_even_in_anyxml(self):
        self.write("t.yang", module("t", "anyxml any;"))
        xml = "http://www.w3.org/XML/1998/namespace"

        def check(content):
            return self.check(f'<any xmlns="urn:t" xmlns:a="urn:x" xmlns:b="urn:x">{content}</any>', "-m", "t.yang")
        for content in ('<k a:z="1" y="" b:z="2"/>', '<k xmlns:c=""/>', '<k xmlns:="urn:y"/>', '<k xmlns:c:d="urn:y"/>', '<k xmlns:1="urn:y"/>',
                        '<k xmlns:xml="urn:y"/>', f'<k xmlns:c="{xml}"/>', f'<k xmlns="{xml}"/>', '<k xmlns:xmlns="urn:y"/>',
                        '<k xmlns:c="http://www.w3.org/2000/xmlns/"/>', "<xmlns:k/>", "<a:b:k/>", "<:k/>", "<a:/>", "<a:1/>", "<a:\u00b7/>",
                        '<k :z="1"/>', '<k a:b:z="1"/>', '<k a:-z="1"/>', "<?a:b c?>"):
            with self.subTest(content):
                self.assert_codes(check(content), "xml-syntax")
        for content in ('<k z="1" a:z="2" b:y="3"/>', f'<k xmlns:xml="{xml}" xml:lang="en"/>', '<k xmlns=""/>', "<a:\u00e9/>", "<?a b:c?>"):
            self.assert_codes(check(content))

    def test_prefixes_cdata_interleaved_lists_and_several_roots(self):
        self.assertEqual(self.to_json("""<!-- c --><a:types xmlns:a="urn:example:zoo" xmlns:b="urn:example:zoo-extra">
              <a:numbers> 1 </a:numbers><a:text> <![CDATA[<&>]]>&#13;&amp;</a:text><a:numbers>+2</a:numbers>
              <a:animal>
                b:fox</a:animal><a:present/><a:blob>YWJj
                ZA==</a:blob><a:pointer xmlns:c="urn:example:zoo">/c:park/a:cage[a:row='x'][c:number='1']/b:window</a:pointer>
            </a:types><park xmlns="urn:example:zoo"><host><address>::1</address></host><name/>
            <host><address>::2</address></host></park>"""), {
            "zoo:types": {"numbers": [1, 2], "text": " <&>\r&", "animal": "zoo-extra:fox", "present": [None], "blob": "YWJjZA==",
                          "pointer": "/zoo:park/cage[row='x'][number='1']/zoo-extra:window"},
            "zoo:park": {"host": [{"address": "::1"}, {"address": "::2"}], "name": ""}})

    def test_keys_come_first_and_clashing_prefixes_are_told_apart(self):
        self.assertEqual(self.to_xml({"zoo:park": {"cage": [{"label": "<\r>", "number": 1, "row": "a"}]}}),
                         f"<park {NS}><cage><row>a</row><number>1</number><label>&lt;&#13;&gt;</label></cage></park>")
        document = {"zoo:types": {"pointer": "/zoo:park/cage[row='x'][number='1']/zoo-extra:window"}}
        self.assertEqual(self.to_json(self.to_xml(document)), document)
        self.assertEqual(self.to_json(self.to_xml({})), {})

    def test_yanglint_and_we_accept_each_others_xml(self):
        document = {"ietf-interfaces:interfaces": {"interface": [{
            "name": "e<0>", "type": "iana-if-type:ethernetCsmacd", "ietf-ip:ipv4": {"address": [{"ip": "192.0.2.1", "prefix-length": 24}]}}]}}
        self.output("convert", "-p", YUMA, "-o", "ours.xml", "-", stdin=document)
        modules = [YUMA / name for name in ("ietf-interfaces@2014-05-08.yang", "ietf-ip@2014-06-16.yang", "iana-if-type@2014-05-08.yang")]
        theirs = subprocess.run(["yanglint", "-p", YUMA, "-t", "config", "-f", "xml", *modules, self.folder / "ours.xml"],
                                check=True, capture_output=True).stdout
        self.assertEqual(self.to_json(theirs, "-p", YUMA), document)

    def test_faults_of_xml(self):
        for document, code, line in (
                (f"<types {NS}>\n<i8>300</i8></types>", "out-of-range", 2), ("<types/>", "member-name", 1),
                (f"<types {NS}>\n<i8>1</i9></types>", "xml-syntax", 2), (f"<types {NS}>\n<x:i8/></types>", "xml-syntax", 2),
                (f"<types {NS}>\n<animal>q:cat</animal></types>", "invalid-identity", 2), (f"<types {NS}>text</types>", "wrong-shape", 1),
                (f"<types {NS}><i8>1</i8>\n<i8>1</i8></types>", "duplicate-member", 2), (f"<types {NS}><text>\n<b/></text></types>", "wrong-shape", 2),
                (f'<!DOCTYPE t [<!ENTITY e SYSTEM "/etc/passwd">]>\n<types {NS}><text>&e;</text></types>', "xml-syntax", 1),
                (f"<types {NS}>\n<text>&nbsp;</text></types>", "xml-syntax", 2), (f'<types {NS} odd="1"/>', "invalid-annotation", 1),
                (f'{TYPES}\n<?xml version="1.0"?>\n{TYPES}', "xml-syntax", 2), ("<a>" * 5000, "limit-exceeded", 1),
                ('<types xmlns="urn:nowhere"/>', "module-not-found", 1)):
            with self.subTest(document[:80]):
                self.assertEqual(self.assert_zoo(document, code)[0]["line"], line)

    def test_envelopes(self):
        data = {"zoo:types": {"i8": 1}}
        event = "<eventTime>2025-01-01T00:00:00Z</eventTime>"
        for document, expected in (
                (f'<rpc-reply {NC} message-id="1"><data>{TYPES}</data></rpc-reply>', data), (f"<data>{TYPES}</data>", data),
                (f"<config {NC}>{TYPES}</config>", data), (f"<rpc-reply {NC}><ok/></rpc-reply>", {}), ({"ietf-restconf:data": data}, data),
                (f'<data xmlns="urn:ietf:params:xml:ns:yang:ietf-restconf">{TYPES}</data>', data),
                (f"<rpc {NC}><feed {NS}><amount>1</amount></feed></rpc>", {"zoo:feed": {"amount": 1}}),
                (f"<rpc-reply {NC}><eaten {NS}>true</eaten></rpc-reply>", {"zoo:feed": {"eaten": True}}),
                (f'<rpc {NC}><action xmlns="urn:ietf:params:xml:ns:yang:1"><park {NS}><cage><row>a</row><number>1</number><clean/>'
                 "</cage></park></action></rpc>", {"zoo:park": {"cage": [{"row": "a", "number": 1, "clean": {}}]}}),
                (f'<notification xmlns="urn:ietf:params:xml:ns:netconf:notification:1.0">{event}<born {NS}/></notification>', {"zoo:born": {}}),
                ({"ietf-restconf:notification": {"eventTime": "2025-01-01T00:00:00Z", "zoo:born": {}}}, {"zoo:born": {}}),
                ({"zoo:input": {"amount": 1}}, {"zoo:feed": {"amount": 1}}), ({"zoo:output": {"minutes": 1}}, {"zoo:clean": {"minutes": 1}}),
                (f"<output {NS}><eaten>false</eaten></output>", {"zoo:feed": {"eaten": False}})):
            with self.subTest(document):
                result = self.run_tool("convert", *ZOO, "-f", "json", "-", stdin=document)
                self.assertEqual((json.loads(result.stdout), "eventTime" in result.errors), (expected, "eventTime" in str(document)))
        self.assert_zoo(f"<rpc-reply {NC}><data/><data>{TYPES}</data></rpc-reply>", "wrong-content")
        self.assert_zoo({"zoo:input": {}}, "usage")
        self.assert_zoo({"zoo:input": {}}, "missing-mandatory", options=["--parent", "/zoo:park/cage/clean"])
        self.assert_zoo(f"<rpc-reply {NC}><data><park {NS}/></data></rpc-reply>")
        self.assert_zoo(f"<config {NC}><park {NS}/></config>", "missing-mandatory")
        self.assert_zoo(f"<rpc-reply {NC}><rpc-error><error-tag>in-use</error-tag></rpc-error></rpc-reply>", "rpc-error")
        self.assert_zoo({"ietf-restconf:notification": {"eventTime": "2025-02-30T00:00:00Z", "zoo:born": {}}}, "invalid-date")

    def test_what_a_channel_leaves_around_a_reply_is_skipped_with_a_warning(self):
        found = self.assert_zoo(f'Connected <host>\n<?xml version="1.0"?>\n<types {NS}><i8>x</i8></types>\n]]>]]>\n',
                                "stray-text", "invalid-value", "stray-text")
        self.assertEqual([d["line"] for d in found], [1, 3, 4])

    def test_edits(self):
        def edit(content):
            return f'<rpc {NC} xmlns:nc="{NETCONF}"><edit-config><target><running/></target><config>{content}</config></edit-config></rpc>'

        self.assert_zoo(edit(f'<park {NS}><size nc:operation="delete"/><cage><row>a</row><number>1</number>'
                             '<sand nc:operation="remove"/><stone>s</stone></cage></park>'))
        self.assert_zoo(edit(f'<park {NS}><size nc:operation="merge"/></park>'), "invalid-value")
        self.assert_zoo(edit(f'<park {NS} nc:operation="destroy"/>'), "invalid-enum")
        self.assert_zoo(edit(f"<park {NS}><visits/></park>"), "state-in-config")
        self.assert_zoo({"zoo:park": {"@": {"ietf-netconf:operation": "delete"}}})

    def test_annotations_survive_between_json_and_xml_but_not_cbor(self):
        document = {"zoo:types": {"@": {"zoo:note": "a\"\n"}, "i8": 1, "@i8": {"zoo:rank": 2},
                                  "numbers": [1, 2], "@numbers": [None, {"zoo:note": "b"}]}}
        self.assertEqual(self.to_json(self.to_xml(document)), document)
        self.assert_fails(1, "--drop-annotations", "convert", *ZOO, "-f", "cbor", "-", stdin=document)
        plain = self.run_tool("convert", *ZOO, "--drop-annotations", "-f", "cbor", "-", stdin=document).stdout
        self.assertEqual(self.to_json(plain), {"zoo:types": {"i8": 1, "numbers": [1, 2]}})
        self.assert_zoo({"zoo:types": {"@i8": {"zoo:rank": 300}, "i8": 1, "@u8": {}, "@": {"zoo:odd": 1}}},
                        "out-of-range", "invalid-annotation", "invalid-annotation")

    def test_the_prefixes_in_an_xpath_are_translated(self):
        rule = {"ietf-netconf-acm:nacm": {"rule-list": [{"name": "l", "rule": [{"name": "r", "path": "/zoo:park/cage[row='a']"}]}]}}
        xml = self.to_xml(rule, "-p", YUMA)
        self.assertIn("""<path xmlns:zoo="urn:example:zoo">/zoo:park/zoo:cage[zoo:row='a']</path>""", xml)
        self.assertEqual(self.to_json(xml.replace("zoo:", "p:").replace("xmlns:zoo", "xmlns:p"), "-p", YUMA), rule)
        foreign = f'<loose {NS}><filter xmlns:v="urn:vendor">/v:x</filter></loose>'
        self.assert_zoo(foreign)
        self.assert_fails(1, "[not-convertible]", "convert", "-p", DATA, "-f", "json", "-", stdin=foreign)

    def test_content_without_a_schema_is_kept_or_the_loss_is_named(self):
        xml = f'<loose {NS} xmlns:v="urn:v"><raw>a<v:b c="1"/></raw></loose>'
        self.assertEqual(self.to_xml(xml), f'<loose {NS}><raw>a<v:b {NS} xmlns:v="urn:v" c="1"/></raw></loose>')
        self.assert_fails(1, "[not-convertible]", "convert", *ZOO, "-f", "json", "-", stdin=xml)
        result = self.run_tool("convert", *ZOO, "-f", "json", "--compact", "-", stdin=f"<loose {NS}><raw><a>1</a><a>2</a></raw></loose>")
        self.assertEqual(result.stdout, b'{"zoo:loose":{"raw":{"a":["1","2"]}}}\n')
        self.assertIn("[inexact-conversion]", result.errors)

    def test_prefixes_in_attributes_and_in_the_text_of_an_anyxml_stay_bound(self):
        edit = self.to_xml(f"""<park {NS} xmlns:p="urn:example:zoo" xmlns:y="urn:ietf:params:xml:ns:yang:1">
            <host y:insert="after" y:key="[p:address='::2']"><address>::1</address></host></park>""")
        self.assertIn("""yang:key="[zoo:address='::2']" """, edit)
        self.assertIn('xmlns:zoo="urn:example:zoo"', edit)
        self.assertIn('<raw xmlns:p="urn:p">p:x</raw>', self.to_xml(f'<loose {NS} xmlns:p="urn:p"><raw>p:x</raw></loose>'))

    def test_text_is_not_changed_to_fit_an_earlier_member_of_a_union(self):
        self.write("m.yang", module("m", "leaf-list u { type union { type binary; type enumeration { enum a; } type string; } }"))
        self.assertEqual(self.to_json('<u xmlns="urn:m">this text here</u><u xmlns="urn:m"> a</u>'), {"m:u": ["this text here", " a"]})

    def test_bits_with_white_space_around_them_stay_bits(self):
        self.write("m.yang", module("m", "leaf u { type union { type bits { bit p; bit q; } type string; } }"))
        xml = self.to_xml({"m:u": " q p\n"}, "-m", "m", "-p", ".")
        self.assertEqual(xml, '<u xmlns="urn:m">q p</u>')
        self.assertIn('43("q p")', self.output("convert", "-p", ".", "-f", "diag", "-", stdin=xml))

    def test_a_declaration_in_cdata_is_text(self):
        self.assertEqual(self.to_json(f'<types {NS}><text><![CDATA[\n<?xml version="1.0"?>]]></text></types>'),
                         {"zoo:types": {"text": '\n<?xml version="1.0"?>'}})

    def test_filters_are_not_data_and_the_parameters_of_an_edit_are_checked(self):
        get = f'<rpc {NC}><get><filter type="subtree"><park {NS}><size/></park></filter></get></rpc>'
        self.assert_zoo(get, options=["-p", YUMA])
        self.assertIn('<filter type="subtree">', self.to_xml(get, "-p", YUMA))
        self.write("m.yang", module("m", "anydata subtree-filter;"))
        self.assert_zoo(f'<subtree-filter xmlns="urn:m"><park {NS}><size/><cage/></park></subtree-filter>')
        self.assert_zoo(f"<rpc {NC}><edit-config><target><running/></target><default-operation>junk</default-operation><config/></edit-config></rpc>",
                        "invalid-enum", options=["-p", YUMA])
        self.assert_zoo(f"<rpc {NC}><edit-config><default-operation>merge replace</default-operation><config/></edit-config></rpc>",
                        "invalid-enum", options=["-p", YUMA])
        self.assert_zoo(f'<types {NS} xmlns:v="urn:v" v:changed="1"/>', options=["--ignore-attributes"])


class LargeDocuments(Case):
    """expat and the short cut for plain XML take turns."""

    def setUp(self):
        super().setUp()
        self.write("m.yang", module("m", """container c { list l { key k; leaf k { type uint32; } leaf t { type string; } anyxml a; }
                                                           leaf z { type int8; } }"""))

    @staticmethod
    def document(middle="", later=""):
        entries = [f"<l><k>{n}</k><t>text {n} {'&amp;' if n % 7 == 4 else 'and'} more, long enough to count</t></l>\n"
                   for n in range(30_000)]
        entries[22_000] = later + entries[22_000]
        return '<c xmlns="urn:m">\n' + "".join(entries[:15_000]) + middle + "".join(entries[15_000:]) + "<z>1</z></c>"

    def test_what_only_looks_like_entries_is_not_taken_for_them(self):
        decoys = "<l><k>7</k></l>" * 30_000
        for middle, extra in (("", []), (f"<!--{decoys}-->", []), (f"<l><k>99999</k><t><![CDATA[{decoys}]]></t></l>", [99999]),
                              (f"<l><k>99999</k><a>{decoys}</a></l>", [99999])):
            result = json.loads(self.run_tool("convert", "-f", "json", "-t", "get", "-", stdin=self.document(middle)).stdout)["m:c"]
            self.assertTrue([entry["k"] for entry in result["l"]] == [*range(15_000), *extra, *range(15_000, 30_000)], middle[:30])
            self.assertEqual((result["l"][-1]["t"], result["z"]), ("text 29999 & more, long enough to count", 1))

    def test_faults_far_into_it_have_their_places(self):
        for later, code, column in (("<l><k>x</k></l>", "invalid-value", 7), ("<l></k>", "xml-syntax", 4), ("<p:l/>", "xml-syntax", 1),
                                    ("<l>" * 300, "limit-exceeded", 766)):
            self.assertEqual([(d["code"], d["line"], d["column"]) for d in self.check(self.document(later=later))], [(code, 22_002, column)])
        found, = self.check(self.document().replace("<z>1", "<z>300"))
        self.assertEqual((found["line"], found["column"]), (30_002, 4))

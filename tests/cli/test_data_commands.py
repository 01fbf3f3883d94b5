"""`data`, --merge, -O and --defaults. tests/unit/edit has the properties."""
import json
import random
import subprocess

from support import NETCONF, Case, module

SHOP = module("shop", """identity drink; identity tea { base drink; }
container shop { leaf open { type boolean; default true; } leaf kind { type identityref { base drink; } }
  leaf-list tags { type string; default a; default b; } leaf-list queue { type uint8; ordered-by user; }
  leaf awning { when "../open = 'true'"; type string; } container till { leaf float { when "../../open = 'true'"; type uint8; default 9; } }
  choice pay { default cash; leaf cash { type uint8; default 1; } leaf card { type uint8; default 2; } container bill { leaf to { type string; } } }
  list item { key name; ordered-by user; unique code; leaf name { type string; } leaf code { type uint8; } leaf count { type uint8; default 0; }
    action sell { input { leaf with { type leafref { path "/shop/item/name"; } } } } }
  leaf best { type leafref { path "../item/name"; } } list log { config false; leaf text { type string; } } }
notification sold { leaf item { type leafref { path "/shop/item/name"; } } }""")


def shop(**members):
    return {"shop:shop": members}


def items(*names):
    return [{"name": name} for name in names]


def edit(content):
    return f'<config xmlns="{NETCONF}" xmlns:nc="{NETCONF}" xmlns:y="urn:ietf:params:xml:ns:yang:1"><shop xmlns="urn:shop">{content}</shop></config>'


def yang_patch(*edits):
    return {"ietf-yang-patch:yang-patch": {"patch-id": "p", "edit": [{"edit-id": f"e{n}", **one} for n, one in enumerate(edits, 1)]}}


class Shop(Case):
    def setUp(self):
        super().setUp()
        self.write("shop.yang", SHOP)

    def files(self, *documents):
        return [self.write(f"{n}.data", document) for n, document in enumerate(documents, 1)]


class Query(Shop):
    def ask(self, xpath, *options):
        return self.output("data", "query", xpath, *options, *self.files(shop(kind="tea", item=[{"name": "a\nb", "count": 2}]), shop(item=items("c"))))

    def test_values_are_bare_and_nodes_have_paths(self):
        self.assertEqual([self.ask(one) for one in ("sum(//count) div 4", "/shop/kind = 'tea'", "string(//kind)")], ["0.5\n", "true\n", "shop:tea\n"])
        self.assertEqual(self.ask("/shop:shop/item[count = 0] | //open"), "/shop:shop/item[name='c']/name = c\n/shop:shop/open = true\n")
        self.assertEqual(self.ask("//count", "--defaults", "trim").count("\n"), 1)
        self.assertEqual(json.loads(self.ask("//count[. = 2]", "-f", "json")), shop(item=[{"name": "a\nb", "count": 2}]))

    def test_a_search_at_any_depth_finds_what_a_walk_does(self):
        for name in ("shop", "name", "count", "float", "tags"):
            found = self.ask(f"//{name}")
            self.assertEqual((found, bool(found)), (self.ask(f"/descendant::*[local-name() = '{name}']"), True))
        self.assertEqual(self.ask("count(/shop//item[1] | //item//name[1])"), "3\n")

    def test_a_name_that_the_schema_lacks_is_named(self):
        for xpath, words in (("/shop/iten", 'did you mean "item"'), ("//cuont", 'did you mean "count"'), ("/shob:shop", 'did you mean "shop"')):
            self.assert_fails(0, words, "data", "query", xpath, *self.files(shop()))
        self.assert_fails(2, "is not XPath", "data", "query", "/shop[", *self.files(shop()))


class Merge(Shop):
    def test_the_later_wins_and_both_places_are_named(self):
        result = self.run_tool("data", "merge", *self.files(shop(cash=3, item=[{"name": "a", "count": 1}]), edit("<card>4</card>\n<item><name>a</name><count>2</count></item>")))
        self.assertEqual(json.loads(result.stdout), shop(card=4, item=[{"name": "a", "count": 2}]))
        self.assertRegex(result.errors, r'(?s)"card" takes the place of "cash".*2.data:2:21: warning: the value "2" takes the place of "1".*line 7 of 1.data')
        self.assertEqual(result.errors.count("[merge-conflict]"), 2)

    def test_a_fault_of_the_whole_points_into_its_file(self):
        found = self.diagnostics("validate", "--merge", *self.files(shop(best="x", item=[{"name": "a", "code": 1}]), shop(item=[{"name": "b", "code": 1}])))
        self.assertEqual(sorted((d["file"], d["code"]) for d in found), [("1.data", "missing-target"), ("2.data", "not-unique")])

    def test_a_set_is_compared_with_data_of_more_modules(self):
        self.write("more.yang", module("more", "leaf x { type int8; }"))
        self.output("yid", "wrap", "-o", "saved.yid", *self.files(shop(open=False)))
        result = self.run_tool("data", "diff", "saved.yid", *self.files({**shop(open=False), "more:x": 1}), status=1)
        self.assertEqual(result.stdout, b"+ /more:x = 1\n")
        self.assertIn("[header-left-out]", self.run_tool("data", "merge", "saved.yid", "1.data").errors)
        self.assert_fails(1, "data patch", "data", "merge", "1.data", self.write("e.xml", edit('<open nc:operation="delete"/>')))
        self.assert_fails(2, "saved.yid", "data", "merge", "-o", "saved.yid", "saved.yid", "1.data")

    def test_merges_and_defaults_are_those_of_yanglint(self):
        chance = random.Random(1)

        def document():
            members = {"open": chance.random() < 0.5, "tags": chance.sample("abc", 2), "queue": chance.sample(range(5), 3), "card": chance.randrange(3),
                       "item": [{"name": name, **({"count": chance.randrange(3)} if chance.random() < 0.5 else {})} for name in chance.sample("pqrs", 2)]}
            return shop(kind="shop:tea", **{name: value for name, value in members.items() if chance.random() < 0.6})

        # yanglint 3.12 gives merged entries that the user orders in another order than 2.1 and we do.
        order = list if subprocess.check_output(["yanglint", "--version"], text=True).split()[1].startswith("2.") else sorted

        def in_order(text):
            members = json.loads(text)["shop:shop"]
            return members | {"tags": sorted(members.get("tags", [])), "queue": order(members.get("queue", [])),
                              "item": order(json.dumps(item, sort_keys=True) for item in members.get("item", [])), "kind": members["kind"].removeprefix("shop:")}

        for _ in range(15):
            names = [self.write(f"{n}.json", document()) for n in range(3)]
            for theirs, ours in (((), ()), (("-d", "all"), ("--defaults", "all"))):
                peer = subprocess.run(["yanglint", "-t", "config", "-m", "-f", "json", *theirs, "shop.yang", *names], cwd=self.folder, capture_output=True, check=True)
                self.assertEqual(in_order(self.run_tool("data", "merge", *ours, *names).stdout), in_order(peer.stdout))


class Diff(Shop):
    def changes(self, old, new, *options, status=1):
        return self.run_tool("data", "diff", *options, *self.files(old, new), status=status).stdout.decode().replace("/shop:shop/", "").splitlines()

    def test_the_text_has_old_and_new_values_and_few_moves(self):
        self.assertEqual(self.changes(shop(open=True, cash=1, item=items(*"abcd")), shop(open=False, item=items(*"bcdae"))),
                         ["- cash = 1", "~ open = true -> false", "> item[name='a'] is now after [name='d']", "+ item[name='e']"])

    def test_options_narrow_it(self):
        old, new = shop(open=True, log=[{"text": "x"}]), shop(item=[{"name": "a", "count": 1}, {"name": "b"}])
        self.assertEqual(self.changes(old, new, "--path", "/shop/item[name=*]/count"), ["+ item[name='a']/count = 1"])
        self.assertEqual(self.changes(old, {}, "-t", "config"), ["- open = true"])
        for mode in ("all", "trim"):
            self.assertEqual(self.changes(old, {}, "-t", "config", "--defaults", mode, status=0), [])

    def test_an_edit_stays_within_what_was_compared(self):
        names = self.files(shop(open=True, log=[{"text": "x"}]), shop(log=[{"text": "y"}]))
        self.assert_fails(2, "more than was compared", "data", "diff", "-f", "json", "--path", "/shop/log", *names)
        self.assertIn("-t config", self.run_tool("data", "diff", "-f", "edit", *names, status=1).errors)
        self.assert_fails(0, "neither document has", "data", "diff", "--path", "/shop/item=z", *names)
        self.assert_fails(2, "more than was compared", "data", "diff", "-f", "edit", "--parent", "/shop", *self.files({"shop:log": [{"text": "x"}]}, {}))

    def test_defaults_are_compared_as_they_are_in_use(self):
        self.assertEqual(self.changes(shop(tags=["a", "b"]), shop(tags=["a"], item=items("x")), "--defaults", "trim"), ["- tags[.='b'] = b", "+ item[name='x']"])

    def test_an_invalid_input_is_not_taken_for_a_difference(self):
        self.assertEqual(self.changes(shop(), shop(open=3), status=2), [])
        self.assertEqual(self.changes(shop(), f'<rpc-reply xmlns="{NETCONF}"><ok/></rpc-reply>', status=2), [])


class Patch(Shop):
    BASE = shop(cash=3, awning="red", queue=[1, 2], item=items("a", "b"), best="a")

    def patched(self, patch, *options):
        return json.loads(self.run_tool("data", "patch", *options, *self.files(self.BASE, patch)).stdout)["shop:shop"]

    def test_the_operations_of_netconf(self):
        result = self.patched(edit('<card>4</card><awning nc:operation="delete"/><kind nc:operation="remove"/><queue y:insert="before" y:value="2">3</queue>'
                                   '<item xmlns:s="urn:shop" nc:operation="create" y:insert="after" y:key="[s:name=\'a\']"><name>c</name></item>'))
        self.assertEqual(result, {"card": 4, "queue": [1, 3, 2], "item": items(*"acb"), "best": "a"})
        self.assertEqual(self.patched(edit('<bill><to nc:operation="remove"/></bill>')), self.BASE["shop:shop"])
        request = f'<rpc xmlns="{NETCONF}"><edit-config><default-operation>%s</default-operation>{edit("<card>4</card>")}</edit-config></rpc>'
        self.assertEqual(self.patched(request % "replace"), {"card": 4})
        self.assert_fails(1, "does not exist", "data", "patch", *self.files(self.BASE, request % "none"))

    def test_targets_continue_the_path_of_a_request(self):
        patch = yang_patch({"operation": "move", "target": "/item=a", "where": "after", "point": "/item=b"}, {"operation": "delete", "target": "/queue=1"})
        self.assertEqual([self.patched(patch, "--parent", "/shop:shop")[name] for name in ("item", "queue")], [items("b", "a"), [2]])

    def test_a_failing_edit_is_named_and_nothing_is_written(self):
        for failing, words in (({"operation": "create", "target": "/shop:shop/cash", "value": {"shop:cash": 1}}, "exists already"),
                               ({"operation": "delete", "target": "/shop:shop/item=z"}, "does not exist"),
                               ({"operation": "delete", "target": "/shop:shop/item=a/name"}, "is a key"),
                               ({"operation": "merge", "target": "/shop:shop/cash"}, "no value"),
                               ({"operation": "move", "target": "/shop:shop/item=a", "where": "after", "point": "/shop:shop/item=z"}, "does not exist"),
                               ({"operation": "insert", "target": "/shop:shop/tags=c", "value": {"shop:tags": ["c"]}}, "not ordered by the user")):
            names = self.files(self.BASE, yang_patch({"operation": "remove", "target": "/shop:shop/best"}, failing))
            self.assertRegex(self.assert_fails(1, words, "data", "patch", "-o", names[0], *names), r'the edit "e2" fails.*\[edit-failed\]')
            self.assertEqual(json.loads(self.read(names[0])), self.BASE)

    def test_a_complete_check_does_what_a_device_would(self):
        self.assertIn("[removed-by-when]", self.run_tool("data", "patch", "--complete", *self.files(self.BASE, edit("<open>false</open>"))).errors)
        self.assertNotIn("awning", self.patched(edit("<open>false</open>"), "--complete"))
        for content, code in (('<item nc:operation="delete"><name>a</name></item>', "missing-target"), ("<open>false</open><awning>x</awning>", "when-violation"),
                              ("<log><text>x</text></log>", "state-in-config")):
            self.assert_fails(1, f"[{code}]", "data", "patch", "--complete", *self.files(self.BASE, edit(content)))


class Defaults(Shop):
    def test_trimming_keeps_the_case(self):
        self.assertEqual(self.json_output("convert", "--defaults", "trim", *self.files(shop(open=True, tags=["b", "a"], till={"float": 9}, card=2)), "-f", "json"), shop(card=2))

    def test_tags_mark_all_values_that_are_defaults(self):
        result = self.json_output("convert", "--defaults", "all-tagged", "-f", "json", *self.files(shop(open=False, cash=1)))["shop:shop"]
        self.assertEqual(sorted(result), ["@cash", "@tags", "cash", "open", "tags"])

    def test_a_set_says_which_defaults_it_has(self):
        self.output("yid", "wrap", "-o", "s.yid", *self.files(shop(open=True)))
        for mode, word in (("trim", "trim"), ("all", "report-all")):
            self.output("convert", "--defaults", mode, "-f", "xml", "-o", "s.yid", "s.yid")
            self.assertIn(f"<includes-defaults>{word}<", self.read("s.yid"))
            self.output("validate", "--complete", "s.yid")


class Datastore(Shop):
    def test_references_of_operations_are_checked_in_it(self):
        def action(name, other):
            return shop(item=[{"name": name, "sell": {"with": other}}])

        def envelope(name):
            return {"ietf-yp-notification:envelope": {"event-time": "2026-01-01T00:00:00Z", "contents": {"shop:sold": {"item": name}}}}

        self.write("running.json", shop(item=items("a", "b")))
        for document, codes in ((action("a", "b"), []), (action("a", "z"), ["missing-target"]), (action("z", "a"), ["missing-target"]),
                                (envelope("a"), []), (envelope("z"), ["missing-target"]), (shop(best="a"), ["missing-target"])):
            self.assert_codes(self.check(document, "--operational", "running.json"), *codes)
        self.assert_codes(self.check({"shop:sold": {"item": "z"}}), "unchecked-reference")

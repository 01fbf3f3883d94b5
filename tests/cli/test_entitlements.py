"""Reading inventories, and the views and the audit of them."""
import copy
import csv
import io
import json
import os

from inventories import AT, EI, TOP, InventoryCase, asset, capability, element, entitlement, inventory, limit

HOSTILE = '=cmd|"/c calc"!A1, <b>\\;\n\x1b[31m\u00e9'.replace("\x1b", "\u009b")
CATALOGUE = [entitlement("base", "2026-02-01", vendor="A", holders=["ops"], limits=[limit(8, 10, units="devices")]),
             entitlement("addon", "2026-01-20", parent="base", vendor="A"), entitlement("extra", parent="addon"),
             entitlement("old", "2025-12-31T23:00:00Z", "expired", vendor="B"), entitlement("far", "2030-01-01")]
ELEMENTS = [element("r1", {"base": True, "addon": None}, [capability("bgp", ["base"], limits=[limit(1, 4)])],
                    card=asset({"addon": False}, [capability("ports", ["addon", "base"], in_use=False)])),
            element("r2", {"base": True}, [capability("bgp", ["base"])])]
FLEET = inventory(CATALOGUE, *ELEMENTS)
VIEWS = ("expiring", "list", "capabilities", "usage")


class Views(InventoryCase):
    def ids(self, command, document, *options):
        return [entry["id"] for entry in self.view(command, document, *options)["entitlements"]]

    def test_expiring_is_soonest_first_with_what_depends_on_it(self):
        old, addon, base = self.view("expiring", FLEET)["entitlements"]
        self.assertEqual([(e["id"], e["status"], e["days-left"]) for e in (old, addon, base)],
                         [("old", "expired", -1), ("addon", "expiring", 19), ("base", "expiring", 31)])
        self.assertEqual((base["add-ons"], base["assets"], base["holders"]), (["addon", "extra"], ["r1", "r2"], ["ops"]))
        self.assertEqual([(i["asset"], i["capability"], i["in-use"]) for i in base["impact"]],
                         [("r1", "bgp", True), ("r1/card", "ports", False), ("r2", "bgp", True)])
        self.assertEqual((addon["installations"], addon["assets"]), (1, ["r1/card"]))

    def test_a_filter_does_not_hide_that_an_add_on_ends_with_its_parent(self):
        fleet = inventory([entitlement("base", "2025-06-01"), entitlement("middle", parent="base"), entitlement("addon", "2030-01-01", parent="middle"),
                           entitlement("other", "2030-01-01")], element("r", {"addon": True}, [capability("c", ["addon"])]))
        gate = ("entitlements", "expiring", *AT, "--fail-on", "expired", "-", "--entitlement")
        errors = self.run_tool(*gate, "addon", stdin=fleet, status=1).errors
        self.assertRegex(errors, r'(?s)ends with "base", which has expired \[parent-expires\].*expired: "base"')
        self.assertEqual([len(self.view("capabilities", fleet, "--entitlement", name)["capabilities"]) for name in ("base", "other")], [1, 0])
        base, = self.view("expiring", fleet)["entitlements"]
        self.assertEqual((base["impact"], [(i["add-on"], i["asset"], i["capability"]) for i in base["add-on-impact"]]), ([], [("addon", "r", "c")]))
        self.assertIn('Nothing with entitlement "other" has expired', self.output(*gate, "other", stdin=fleet))

    def test_a_large_fleet_is_shared_between_threads_and_loses_nothing(self):
        names = [f"e{n:04}" for n in range(4500)]
        document = inventory([entitlement(name, "2026-01-02") for name in reversed(names)],
                             *(element("r" + name, {name: True}, [capability("c", [name])]) for name in names))
        self.assertEqual([(e["id"], e["assets"], [i["asset"] for i in e["impact"]]) for e in self.view("expiring", document)["entitlements"]],
                         [(name, ["r" + name], ["r" + name]) for name in names])
        command = ("entitlements", "expiring", *AT, "-f", "json", "-")
        self.run_tool(*command, "-o", "out.json", stdin=document)
        self.assertEqual((self.folder / "out.json").read_text(), self.output(*command, stdin=document))

    def test_the_edges_of_the_window(self):
        for expires, state, status in (("2026-01-01T00:00:00Z", "active", "expired"), ("2026-01-01T00:00:01Z", "active", "expiring"),
                                       ("2026-01-01T00:30:00+01:00", "active", "expired"), ("2026-04-01T00:00:00Z", "active", "expiring"),
                                       ("2026-04-01T00:00:01Z", "active", None), ("2030-01-01", "expired", "expired"),
                                       (None, "expired", "expired"), (None, "active", None)):
            found = self.view("expiring", inventory([entitlement("e", expires, state)]))["entitlements"]
            self.assertEqual([e["status"] for e in found], [status] if status else [], expires)
        self.assertEqual(self.ids("expiring", FLEET, "--within", "3w"), ["old", "addon"])
        for option, value in (("--within", "soon"), ("--at", "2026-02-30")):
            self.assert_fails(2, option, "entitlements", "expiring", option, value, "-", stdin=FLEET)

    def test_fail_on_makes_it_a_gate_that_still_reports(self):
        for vendor, gate, status in (("A", "expired", 0), ("A", "expiring", 1), ("B", "expired", 1), ("B", "expiring", 1)):
            result = self.run_tool("entitlements", "expiring", *AT, "--vendor", vendor, "--fail-on", gate, "-", stdin=FLEET, status=status)
            self.assertIn(b"Days left", result.stdout)

    def test_filters(self):
        for options, expected in ((["--vendor", "a"], ["addon", "base"]), (["--holder", "ops"], ["base"]), (["--asset", "r2"], ["base"]),
                                  (["--asset", "r1/card"], ["addon", "base"]), (["--state", "expired"], ["old"]),
                                  (["--vendor", "B", "--asset", "r1"], [])):
            self.assertEqual(self.ids("list", FLEET, *options), expected)
        enabled, = self.view("capabilities", FLEET, "--entitlement", "addon")["capabilities"]
        self.assertEqual((enabled["capability"], enabled["until"]), ("ports", "2026-01-20T00:00:00Z"))
        self.assertIn('"ops"', self.run_tool("entitlements", "list", "--holder", "opz", "-", stdin=FLEET).errors)

    def test_the_catalogue_is_a_tree_even_with_a_cycle(self):
        self.assertEqual([line[:10].rstrip() for line in self.text("list", FLEET).splitlines()[1:4]], ["base", "+-addon", "  +-extra"])
        circle = inventory([entitlement("a", parent="b"), entitlement("b", parent="a")])
        self.assertEqual([line.split()[0] for line in self.text("list", circle).splitlines()[1:]], ["a", "+-b"])

    def test_a_parent_is_not_idle_where_its_add_on_is_in_use(self):
        fleet = inventory(CATALOGUE, *(element(name, {"base": None, "extra": None}, [capability("vpn", ["extra"], in_use=used)])
                                       for name, used in (("r1", True), ("r2", False))))
        self.assertEqual(self.view("usage", fleet)["unused"], [{"id": "base", "asset": "r2"}, {"id": "extra", "asset": "r2"}])

    def test_usage_has_limits_pools_and_what_is_idle(self):
        usage = self.view("usage", FLEET)
        self.assertEqual([(r["percent"], r["status"]) for r in usage["restrictions"]], [(80, "near-limit"), (25, "ok")])
        self.assertEqual((usage["pools"], usage["not-installed"], usage["unused"]),
                         ([{"id": "base", "installations": 2, "assets": ["r1", "r2"]}], ["extra", "far", "old"], [{"id": "addon", "asset": "r1/card"}]))
        self.assertIn("\n,pool,,2,10,installations,base,\"r1; r2\",\n", self.text("usage", FLEET, "-f", "csv"))
        self.assertIn('yangsmith_pool_installations{id="base"} 2\n', self.text("usage", FLEET, "-f", "prometheus"))
        self.assertEqual(self.view("usage", FLEET, "--threshold", "80.5%")["restrictions"][0]["status"], "ok")
        huge = self.view("usage", inventory([entitlement("e", limits=[limit(2**64 - 1, 2**64 - 2), limit(0, 0, "zero")])]))
        self.assertEqual([(r["current"], r["status"]) for r in huge["restrictions"]], [(2**64 - 1, "exceeded"), (0, "ok")])

    def test_what_cannot_be_reported_is_not_shown_as_none(self):
        due = [entitlement("e", "2026-01-02")]
        for elements, installations, known in (([], None, False), ([element("r", {})], 0, True), ([element("r", {"e": None})], 1, False),
                                               ([element("r", {"e": None}, [capability("c")])], 1, False),
                                               ([element("r", {"e": None}, [capability("c", [])])], 1, True),
                                               ([element("r", {}), element("silent")], None, False),
                                               ([element("r", {"e": None}, card=asset({}, []))], 1, False)):
            document = inventory(due, *elements)
            found, = self.view("expiring", document)["entitlements"]
            self.assertEqual((found["installations"], found["impact-known"]), (installations, known))
            self.assertEqual("not reported" in self.text("expiring", document), not known)
            self.assertEqual(self.view("usage", document)["not-installed"], ["e"] if installations == 0 else [])
        attached = inventory([entitlement("e", "2026-01-02", on=["r", "silent"])], element("r", {"e": None}, []), element("silent"))
        self.assertFalse(self.view("expiring", attached)["entitlements"][0]["impact-known"])
        result = self.run_tool("entitlements", "expiring", "-", stdin=inventory(None, element("r")))
        self.assertIn(b"not reported", result.stdout)
        self.assertIn("[no-catalogue]", result.errors)
        self.assertIn("Nothing has expired", self.text("expiring", inventory([])))
        self.assertEqual(self.view("capabilities", inventory([], element("r"), element("s", {}, [], fan={}, card=asset({"e": None}))))["not-reported"], ["r", "s/card"])

    def test_a_capability_has_no_date_to_come_if_it_has_lapsed_or_may(self):
        catalogue = [entitlement("good", "2027-01-01"), entitlement("gone", "2027-01-01", "revoked")]
        document = inventory(catalogue, element("r", None, [capability(name, {"good", name}) for name in ("gone", "good", "other")]))
        self.assertEqual([(c["lapsed"], c["until"]) for c in self.view("capabilities", document)["capabilities"]],
                         [(True, None), (False, "2027-01-01T00:00:00Z"), (None, None)])
        self.assertEqual(self.ids("list", document, "--state", "revoked"), ["gone"])
        self.assertRegex(self.text("list", document), "gone +revoked +revoked")

    def test_a_capability_lasts_no_longer_than_the_parent_of_its_entitlement(self):
        document = inventory([entitlement("base", "2026-10-10"), entitlement("more", "2028-01-01", parent="base")], element("r", None, [capability("x", ["more"])]))
        self.assertEqual(self.view("capabilities", document)["capabilities"][0]["until"], "2026-10-10T00:00:00Z")

    def test_what_an_add_on_has_in_use_is_shown_with_its_parent(self):
        document = inventory([entitlement("p", "2026-01-02"), entitlement("c", parent="p")], element("r", {"c": True}, [capability("bgp", ["c"])]))
        self.assertIn("c (in use: bgp)", self.text("expiring", document))


class Formats(InventoryCase):
    NASTY = inventory([entitlement(HOSTILE, "2026-01-05", vendor="@" + HOSTILE * 4, limits=[limit(1, 2, HOSTILE)])],
                      element(HOSTILE, {HOSTILE: True}, [capability(HOSTILE, [HOSTILE], limits=[limit(1, 2)])]))

    def test_a_table_fits_the_terminal_and_has_no_control_characters(self):
        for command in VIEWS:
            for document in (FLEET, self.NASTY):
                lines = self.text(command, document, env={"COLUMNS": "50"}).splitlines()
                self.assertLessEqual(max(map(len, lines)), 50)
                self.assertTrue(all(line.isprintable() for line in lines))
        self.assertIn("    Add-ons: addon, extra\n", self.text("expiring", FLEET, env={"COLUMNS": "50"}))

    def test_no_cell_of_a_csv_is_a_formula(self):
        for command in VIEWS:
            text = self.text(command, self.NASTY, "-f", "csv")
            self.assertTrue(text.startswith("\ufeff"))
            rows = list(csv.reader(io.StringIO(text[1:])))
            self.assertEqual(len(set(map(len, rows))), 1)
            self.assertTrue(any(cell.startswith("'=cmd|\"/c") for cell in rows[1]))
            self.assertFalse([cell for row in rows for cell in row if cell[:1] in ("=", "@")])
        first = next(csv.DictReader(io.StringIO(self.text("expiring", FLEET, "-f", "csv"))))
        self.assertEqual((first["expires"], first["days-left"]), ("2025-12-31 23:00:00", "-1"))

    def test_with_no_catalogue_the_report_counts_nothing_as_zero(self):
        page = self.run_tool("entitlements", "report", "-", stdin=inventory(None, element("r"))).stdout.decode()
        self.assertIn("<b>unknown</b>expired", page)
        self.assertNotIn("Nothing has expired", page)

    def test_the_metrics_have_labels_and_values(self):
        self.assertIn('expiration_timestamp_seconds{id="base",vendor="A",product=""} 1769904000\n', self.text("list", FLEET, "-f", "prometheus"))
        self.assertIn('restriction_used{id="base",restriction="r",units="devices"} 8\n', self.text("usage", FLEET, "-f", "prometheus"))

    def test_the_calendar_is_folded_and_escaped(self):
        text = self.text("expiring", self.NASTY, "-f", "ics")
        self.assertLessEqual(max(len(line.encode()) for line in text.split("\r\n")), 75)
        lines = text.replace("\r\n ", "").split("\r\n")
        self.assertIn("DTSTART;VALUE=DATE:20260105", lines)
        self.assertTrue(any(line.startswith('SUMMARY:=cmd|"/c calc"!A1\\, <b>\\\\\\;') for line in lines), lines)
        self.assertEqual(self.text("list", FLEET, "-f", "ics").count("BEGIN:VEVENT"), 4)

    def test_output_files_follow_the_umask(self):
        self.text("report", FLEET, "-o", "r.html", preexec_fn=lambda: os.umask(0o077))
        self.assertEqual((self.folder / "r.html").stat().st_mode & 0o777, 0o600)


class Inputs(InventoryCase):
    def answers(self, *files):
        return ([self.output("entitlements", command, *AT, "-f", "json", *files) for command in VIEWS]
                + sorted(d["message"] for d in self.diagnostics("entitlements", "audit", *AT, *files)))

    def test_every_encoding_revision_and_split_gives_one_answer(self):
        expected = self.answers(self.write("new.json", FLEET))
        old = json.loads(json.dumps(FLEET).replace("parent-entitlement-id", "parent-entitlement-uid").replace("basic-capability", "basic-capability-description"),
                         object_hook=lambda o: {"organizations_names": {"organizations": o["organization"]}} if "organization" in o
                         else {key: int(value) if key.endswith("-value") else value for key, value in o.items()})
        for name in ("new.json", self.write("old.json", old)):
            self.output("validate", "--partial", name)
            self.output("yid", "wrap", "-o", "set.yid", name)
            for form in ("xml", "cbor"):
                self.output("convert", "-o", "data." + form, name)
            for file in (name, "set.yid", "data.xml", "data.cbor"):
                self.assertEqual(self.answers(file), expected, (name, file))
        self.write("split/z.json", {TOP: {EI + "entitlements": old[TOP][EI + "entitlements"]}})
        for n, one in enumerate(reversed(ELEMENTS)):
            self.write(f"split/{n}.json", inventory(None, one))
        self.assertEqual(self.answers("split"), expected)
        self.assertEqual(self.answers("split", "new.json"), expected)

    def test_revisions_are_told_from_the_types_of_values_alone(self):
        for maximum in (5, "5"):
            for position in (1, "first"):
                document = inventory(None, element("r", card={"parent-rel-pos": position}))
                document[TOP][EI + "entitlements"] = {"entitlement": [{"entitlement-id": "e", "restrictions": {"restriction": [{"restriction-id": "r", "max-value": maximum}]}}]}
                self.assertEqual(self.view("usage", document)["restrictions"][0]["max"], 5)

    def test_names_tell_the_revision_before_mistyped_values_do(self):
        document = inventory([entitlement("a"), entitlement("b", parent="a", limits=[{"restriction-id": "r", "max-value": 1, "current-value": 1}])])
        for entry in document[TOP][EI + "entitlements"]["entitlement"]:
            del entry["entitlement-attachment"]
        self.assert_codes(self.check(document), "wrong-type", "wrong-type")

    def test_sources_that_disagree_are_both_named_and_the_earlier_date_holds(self):
        self.write("a.json", inventory([entitlement("e", "2027-01-01")], element("r", {"e": None})))
        self.write("b.json", inventory([entitlement("e", "2026-01-02")], element("r", {})))
        self.write("c.json", inventory([entitlement("e", "2027-01-01T01:00:00+01:00")]))
        self.output("entitlements", "list", "a.json", "c.json")
        for first, second in (("a.json", "b.json"), ("b.json", "a.json")):
            result = self.run_tool("entitlements", "expiring", *AT, "-f", "json", first, second)
            self.assertEqual(json.loads(result.stdout)["entitlements"][0]["days-left"], 1)
            self.assertEqual(sum(line.startswith(second) and f" in {first}:" in line for line in result.errors.splitlines()), 2)

    def test_the_worse_of_two_values_holds_whichever_is_read_first(self):
        self.write("a.json", inventory([entitlement("e", limits=[limit(150, 200)])]))
        self.write("b.json", inventory([entitlement("e", state="expired", limits=[limit(10, 100)])]))
        for files in (("a.json", "b.json"), ("b.json", "a.json")):
            self.run_tool("entitlements", "expiring", "--fail-on", "expired", *files, status=1)
            self.assertIn("is at 150, above its maximum of 100", self.run_tool("entitlements", "audit", *files, status=1).errors)

    def test_a_broken_link_in_a_folder_is_not_passed_over(self):
        self.write("all/a.json", FLEET)
        (self.folder / "all/b.json").symlink_to("gone")
        self.assert_fails(2, "b.json", "entitlements", "list", "all")

    def test_a_mistyped_module_gets_a_suggestion(self):
        text = json.dumps(FLEET).replace("ietf-entitlement-inventory:", "ietf-entitlement-inventry:")
        self.assertIn('did you mean "ietf-entitlement-inventory"', self.run_tool("entitlements", "list", "-", stdin=text, status=None).errors)

    def test_vendor_data_is_skipped_with_one_warning(self):
        document = copy.deepcopy(FLEET)
        for one in document[TOP]["network-elements"]["network-element"]:
            one |= {"acme:rack": {"row": 1}, "other:x": 1}
            one[EI + "capabilities"]["capability-class"][0]["capability-class"] = "acme:class"
        one["components"]["component"] = [{"component-id": "c", "class": "acme:board"}]
        listed = {"content-schema": {"module": ["ietf-network-inventory", "ietf-entitlement-inventory", "acme@2020-01-01"]}}
        for form in (document, {"ietf-yang-instance-data:instance-data-set": listed | {"content-data": document}}):
            result = self.run_tool("entitlements", "expiring", *AT, "-f", "json", "-", stdin=form)
            self.assertEqual(result.errors.count("warning"), 1, result.errors)
            self.assertEqual(json.loads(result.stdout), self.view("expiring", FLEET))

    def test_a_time_with_no_zone_is_utc_with_a_warning(self):
        result = self.run_tool("entitlements", "expiring", *AT, "-f", "json", "-", stdin=inventory([entitlement("e", "2026-01-02T00:00:00")]), env={"TZ": "Asia/Tokyo"})
        self.assertEqual((json.loads(result.stdout)["entitlements"][0]["days-left"], result.errors.count("[no-time-zone]")), (1, 1))

    def test_only_faults_that_could_falsify_the_report_stop_it(self):
        for document, code in ((inventory([entitlement("e", "2026-02-30")]), "invalid-date"), (inventory([entitlement("e", "T")]), "invalid-date"),
                               (inventory([entitlement("e", state="lapsed")]), "invalid-enum"), ({}, "wrong-content"),
                               (inventory([entitlement("e", expiry="2026")]), "unknown-member"), (inventory([{}]), "missing-key"),
                               (inventory([entitlement("e"), entitlement("e")]), "duplicate-key"), (inventory([], {"ne-id": 1}), "wrong-type")):
            self.assert_fails(1, f"[{code}]", "entitlements", "list", "-", stdin=document)
        self.assertIn("warning", self.run_tool("entitlements", "list", "-", stdin=inventory([], element("r") | {"uuid": "x"})).errors)


class Audit(InventoryCase):
    def assert_audit(self, codes, catalogue, *elements):
        found = self.diagnostics("entitlements", "audit", *AT, "-", stdin=inventory(catalogue, *elements))
        if catalogue is None:
            self.assert_codes([found.pop(0)], "no-catalogue")
        self.assert_codes([d for d in found if d["severity"] != "note"], *codes.split())
        self.assertTrue(all(d["line"] > 1 and d["path"].startswith("/" + TOP) for d in found))

    def test_dates(self):
        self.assert_audit("active-past-expiration", [entitlement("e", "2026-01-01")])
        self.assert_audit("", [entitlement("e", "2026-01-01T00:00:01Z"), entitlement("f", "2025-01-01", "expired")])
        self.assert_audit("dates-out-of-order", [entitlement("e", "2027-01-01", starts="2027-01-02")])
        self.assert_audit("", [entitlement("e", "2027-01-01", starts="2027-01-01T01:00:00+01:00")])
        self.assert_audit("addon-outlives-parent", [entitlement("p", "2027-01-01"), entitlement("c", "2027-01-02", parent="p")])
        self.assert_audit("", [entitlement("p", "2027-01-01"), entitlement("c", "2027-01-01", parent="p")])

    def test_parents(self):
        self.assert_audit("parent-cycle", [entitlement("a", parent="a")])
        self.assert_audit("parent-cycle", [entitlement(a, parent=b) for a, b in ("ab", "bc", "cd", "db", "eb")])
        self.assert_audit("", [entitlement("a"), entitlement("b", parent="a"), entitlement("c", parent="a")])
        self.assert_audit("dangling-reference", [entitlement("a", parent="b")])

    def test_what_is_allowed(self):
        for state, code in (("expired", "allowed-with-expired-entitlement"), ("revoked", "allowed-with-revoked-entitlement"), ("pending", "")):
            self.assert_audit(code, [entitlement("e", state=state)], element("r", {"e": None}, [capability("c", ["e"])]))
            self.assert_audit("", [entitlement("e", state=state)], element("r", {"e": None}, [capability("c", ["e"], None, None)]))
        self.assert_audit("allowed-with-missing-entitlement", [entitlement("e")], element("r", {}, [capability("c", ["e"])]))
        self.assert_audit("allowed-with-missing-entitlement", [], element("r", None, [capability("c", ["e"])]))
        self.assert_audit("dangling-reference", [], element("r", {}, [capability("c", ["e"], False, False)]))
        self.assert_audit("", None, element("r", None, [capability("c", ["e"])]))
        self.assert_audit("in-use-not-allowed", [], element("r", {}, [capability("c", [], False, True)]))
        self.assert_audit("", [], element("r", {}, [capability("c", [], None, True), capability("d", [], False, False)]))

    def test_in_use(self):
        for stated, uses, code in ((False, [False, True], "in-use-mismatch"), (True, [False], "in-use-mismatch"), (True, [False, True], ""),
                                   (True, [False, None], ""), (None, [True], ""), (False, [False], ""), (True, [], "")):
            capabilities = [capability(f"c{n}", ["e"], in_use=use) for n, use in enumerate(uses)]
            self.assert_audit(code, [entitlement("e")], element("r", {"e": stated}, capabilities))
            self.assert_audit(code, [entitlement("e")], element("r", {"e": stated}, [], card=asset({"e": None}, capabilities)))

    def test_installations(self):
        self.assert_audit("installed-not-in-catalogue", [], element("r", {"e": None}, card=asset({"e": None})))
        self.assert_audit("", None, element("r", {"e": None}))
        for on, code in (([], ""), (["r"], ""), ([("r", "card")], ""), (["s"], "installed-not-attached"), ([("r", "fan")], "installed-not-attached")):
            self.assert_audit(code, [entitlement("e", on=on)], element("r", {"e": None}, card=asset({"e": None}), fan={}), element("s"))
        self.assert_audit("installed-not-attached", [entitlement("e", on=["s"])], element("r", {"e": None}), element("s"))
        self.assert_audit("dangling-reference", [entitlement("e", on=["s"])], element("r"))
        self.assert_audit("", [entitlement("e", on=["s"])])

    def test_limits(self):
        for maximum, code in ((1, "restriction-exceeded"), (2, "")):
            self.assert_audit(code, [entitlement("e", limits=[limit(1, maximum, units="devices")])], element("r", {"e": None}), element("s", {"e": None}))
        for current, code in ((11, "restriction-exceeded"), (10, "")):
            self.assert_audit(code, [entitlement("e", limits=[limit(current, 10)])])
            self.assert_audit(code, [], element("r", {}, [capability("c", limits=[limit(current, 10)])]))

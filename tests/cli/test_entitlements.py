"""Reading inventories, and the views and the audit of them."""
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

    def test_a_large_fleet_is_shared_between_threads_and_loses_nothing(self):
        names = [f"e{n:04}" for n in range(4500)]
        document = inventory([entitlement(name, "2026-01-02") for name in reversed(names)],
                             *(element("r" + name, {name: True}, [capability("c", [name])]) for name in names))
        self.assertEqual([(e["id"], e["assets"], [i["asset"] for i in e["impact"]]) for e in self.view("expiring", document)["entitlements"]],
                         [(name, ["r" + name], ["r" + name]) for name in names])
        command = ("entitlements", "expiring", *AT, "-f", "json", "-")
        self.run_tool(*command, "-o", "out.json", stdin=document)
        self.assertEqual((self.folder / "out.json").read_text(), self.output(*command, stdin=document))

    def test_within_sets_the_window_and_wrong_times_are_refused(self):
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

    def test_the_catalogue_is_a_tree_even_with_a_cycle(self):
        self.assertEqual([line[:10].rstrip() for line in self.text("list", FLEET).splitlines()[1:4]], ["base", "+-addon", "  +-extra"])
        circle = inventory([entitlement("a", parent="b"), entitlement("b", parent="a")])
        self.assertEqual([line.split()[0] for line in self.text("list", circle).splitlines()[1:]], ["a", "+-b"])

    def test_usage_has_a_threshold_and_shows_pools_in_every_format(self):
        for options, status in (([], "near-limit"), (["--threshold", "80.5%"], "ok")):
            self.assertEqual(self.view("usage", FLEET, *options)["restrictions"][0]["status"], status)
        self.assertIn("\n,pool,,2,10,installations,base,\"r1; r2\",,\n", self.text("usage", FLEET, "-f", "csv"))
        self.assertIn('yangsmith_pool_installations{id="base"} 2\n', self.text("usage", FLEET, "-f", "prometheus"))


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
        self.assertIn("<b>unknown</b>renewals overdue", page)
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

    def test_a_calendar_is_never_empty_and_its_years_have_four_digits(self):
        for catalogue in ([], [entitlement("perpetual")]):
            text = self.text("list", inventory(catalogue), "-f", "ics")
            self.assertEqual((text.count("BEGIN:VTIMEZONE"), text.count("BEGIN:VEVENT")), (1, 0))
        for expires, day, shown in (("9999-12-31T23:59:59-05:00", "99991231", "10000-01-01"), ("0000-01-01T00:00:00+05:00", "00010101", "-001-12-31")):
            document = inventory([entitlement("e", expires)])
            self.assertIn(f"DTSTART;VALUE=DATE:{day}\r\n", self.text("list", document, "-f", "ics"))
            self.assertIn(shown, self.text("list", document, "-f", "text"))
            self.assertIn(shown + " ", self.text("list", document, "-f", "csv"))

    def test_no_series_occurs_twice(self):
        names = ["a\nb", "a\\nb", "a\tb", "a\\tb", 'a"b']
        document = inventory([entitlement(name, "2026-01-02", limits=[limit(1, 2)]) for name in names],
                             element("r", {}, [capability("c", limits=[limit(1, 2)])], **{"": asset({}, [capability("c", limits=[limit(3, 4)])])}))
        for command in VIEWS:
            series = [line.rpartition(" ")[0] for line in self.text(command, document, "-f", "prometheus").splitlines() if line[0] != "#"]
            self.assertGreater(len(series), 4)
            self.assertEqual(len(series), len(set(series)), series)
        text = self.text("list", document, "-f", "prometheus")
        for label in (r"a\nb", r"a\\nb", r"a\"b"):
            self.assertIn(f'expired{{id="{label}",vendor="",product=""}} 0', text)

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

    def test_a_broken_link_in_a_folder_is_not_passed_over(self):
        self.write("all/a.json", FLEET)
        (self.folder / "all/b.json").symlink_to("gone")
        self.assert_fails(2, "b.json", "entitlements", "list", "all")

    def test_a_mistyped_module_gets_a_suggestion(self):
        text = json.dumps(FLEET).replace("ietf-entitlement-inventory:", "ietf-entitlement-inventry:")
        self.assertIn('did you mean "ietf-entitlement-inventory"', self.run_tool("entitlements", "list", "-", stdin=text, status=None).errors)

    def test_a_time_with_no_zone_is_utc_with_a_warning(self):
        result = self.run_tool("entitlements", "expiring", *AT, "-f", "json", "-", stdin=inventory([entitlement("e", "2026-01-02T00:00:00")]), env={"TZ": "Asia/Tokyo"})
        self.assertEqual((json.loads(result.stdout)["entitlements"][0]["days-left"], result.errors.count("[no-time-zone]")), (1, 1))


class Audit(InventoryCase):
    def test_errors_fail_an_audit_and_warnings_only_a_strict_one(self):
        audit = ("entitlements", "audit", *AT, "-")
        self.output(*audit, stdin=inventory([entitlement("e", "2026-01-02")]))
        self.assert_fails(1, "[active-past-expiration]", *audit, stdin=inventory([entitlement("e", "2025-12-31")]))
        orphan = inventory([entitlement("e", parent="gone")])
        self.assert_codes(self.diagnostics(*audit, stdin=orphan), "dangling-reference")
        self.assert_fails(1, "[dangling-reference]", *audit, "--strict", stdin=orphan)

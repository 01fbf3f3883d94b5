"""Spreadsheets and devices' dumps at the command line. tests/unit/entitlement has the rules."""
import subprocess
import sys

from support import ROOT, Case

AT = ("--at", "2026-12-20")


class LicenceData(Case):
    def test_the_options_for_sheets_and_the_note_on_columns(self):
        self.write("l.txt", "Ware;Bis\nW\xe4;02/03/2027\n".encode("latin-1"))
        result = self.run_tool("entitlements", "list", "--strict", "--encoding", "windows-1252", "--date-order", "dmy", "--column", "product=Ware",
                               "--column", "expiration=Bis", "l.txt")
        self.assertIn('taking "Ware" as product and "Bis" as expiration [columns-taken]', result.errors)
        self.assertIn("2027-03-02", result.stdout.decode())
        self.assert_fails(2, "is not known", "entitlements", "list", "--encoding", "latin1//IGNORE", "l.txt")

    def test_in_a_folder_our_own_tables_and_other_sheets_are_no_input(self):
        self.write("in/l.csv", "product,expires\nA,2027-01-01\n")
        self.write("in/~$l.xlsx", "lock")
        for _ in range(2):
            self.run_tool("entitlements", "expiring", *AT, "--strict", "-f", "csv", "-o", "in/due.csv", "in")
            self.assertEqual(len(self.read("in/due.csv").splitlines()), 2)
        self.assert_fails(2, "in/l.csv", "entitlements", "list", "-o", "in/l.csv", "in")
        self.write("in/racks.csv", "rack,row\n1,2\n")
        self.assertIn("[skipped-sheet]", self.run_tool("entitlements", "list", "in").errors)
        self.assert_fails(1, "--column product=HEADER", "entitlements", "list", "in/racks.csv")

    def test_an_import_is_valid_in_each_encoding_and_gives_the_same_answers(self):
        subprocess.run([sys.executable, "-B", ROOT / "tools/fleet.py", self.folder / "fleet"], check=True)
        question = ("entitlements", "expiring", *AT, "-f", "csv")
        for name in ("all.json", "all.xml", "all.cbor"):
            self.run_tool("entitlements", "import", "-o", name, "fleet")
            self.output("validate", "--complete", name)
            self.assertEqual(self.run_tool(*question, name).stdout, self.run_tool(*question, "fleet").stdout)
        gate = ("entitlements", "expiring", *AT, "--fail-on", "expired", "--vendor", "Vendor D", "all.json")
        self.run_tool(*gate, status=1)
        self.run_tool(*gate, "--ignore-superseded")

    def test_a_sheet_may_come_through_a_pipe(self):
        self.assertIn(b"2027-01-01", self.run_tool("entitlements", "list", "-", stdin="product\texpires\nA\t2027-01-01\n").stdout)

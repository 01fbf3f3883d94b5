"""Every file that a release has written still opens, whole. Each has a folder in tests/released."""
import json

from support import ROOT, Case, sid_items

RELEASES = sorted((ROOT / "tests" / "released").iterdir())


class ReleasedFiles(Case):
    def files(self, pattern):
        found = [path for release in RELEASES for path in release.glob(pattern)]
        self.assertTrue(found)
        return found

    def test_data_reads_back_as_it_was(self):
        for path in self.files("*.cbor") + self.files("*.yid"):
            command = ("yid", "unwrap") if path.suffix == ".yid" else ("convert", "--dialect", "draft-2016" if "2016" in path.name else "rfc9254")
            self.assertEqual(self.json_output(*command, "-s", path.parent / "standard.sid", "-f", "json", path), json.loads((path.parent / "data.json").read_text()), path)

    def test_sid_files_keep_their_numbers(self):
        for path in self.files("*.sid"):
            self.run_tool("sid", "check", path)
            written = json.loads(path.read_text())
            numbers = {int(item["sid"]) for item in written["items"]} if "items" in written else set(sid_items(path.read_text()).values())
            self.assertLessEqual(numbers, set(sid_items(self.output("sid", "migrate", path)).values()))

    def test_patches_make_the_data(self):
        for path in self.files("patch.*"):
            self.output("data", "patch", "-s", path.parent / "standard.sid", "-p", path.parent, "-o", "new.json", self.write("empty.json", {}), path)
            self.output("data", "diff", "new.json", path.parent / "data.json")

    def test_imported_licences_are_an_inventory(self):
        for path in self.files("inventory.*"):
            self.output("validate", "--complete", path)
            self.assertTrue(self.json_output("entitlements", "list", "-f", "json", path)["entitlements"])

    def test_packages_resolve(self):
        for path in self.files("*.ypkg"):
            self.output("pkg", "check", path)
            self.assertEqual(self.json_output("pkg", "resolve", "-f", "json", path)["modules"], [{"name": "example-gateway", "version": "2026-01-15", "location": []}])

"""The jobs on vendors' releases. `./dev sweep` tries each of their modules."""
import json
import sys

from support import CORPUS, ROOT, Case, needs_corpus, sid_items

sys.path.append(str(ROOT / "bench"))
import documents  # noqa: E402

HOST = {"cisco-xe": lambda name: {"Cisco-IOS-XE-native:native": {"hostname": name}},
        "cisco-xr": lambda name: {"Cisco-IOS-XR-um-hostname-cfg:hostname": {"system-network-name": name}}}
# Each has a node that the modules allow, and that the deviations of all four devices remove.
REMOVED = {"cisco-xe": {"openconfig-interfaces:interfaces": {"interface": [{"name": "a", "hold-time": {}}]}},
           "cisco-xr": {"ietf-subscribed-notifications:streams": {}}}
DATA = {"openconfig": documents.openconfig(3), "cisco-xe": HOST["cisco-xe"]("r1"), "cisco-xr": HOST["cisco-xr"]("r1"),
        "sonic": {"sonic-vlan:sonic-vlan": {"VLAN": {"VLAN_LIST": [{"name": "Vlan300", "vlanid": 300}]}}}}


@needs_corpus
class Vendors(Case):
    def test_a_devices_module_list_is_a_schema_with_its_deviations(self):
        lists = sorted((CORPUS / "vendor").glob("*/*.xml"))
        self.assertEqual(len(lists), 8)
        for file in lists:
            def errors(document, *options):
                found = self.check(document, "-p", file.parent, "--lenient", "-t", "get", *options)
                return [d["code"] for d in found if d["severity"] == "error"]

            with self.subTest(file.name):
                host, removed = HOST[file.parent.name], REMOVED[file.parent.name]
                self.assertEqual(errors(host("r1"), "-Y", file), [])
                self.assertEqual(errors(host(["r1"]), "-Y", file), ["wrong-shape"])
                self.assertEqual((errors(removed), errors(removed, "-Y", file)), ([], ["unknown-member"]))

    def test_data_goes_through_every_encoding_and_back(self):
        for vendor, document in DATA.items():
            with self.subTest(vendor):
                folder = ("-p", CORPUS / "vendor" / vendor)
                for form in ("xml", "cbor"):
                    there = self.run_tool("convert", *folder, "-f", form, "-", stdin=document).stdout
                    self.assertEqual(self.json_output("convert", *folder, "-f", "json", "-", stdin=there), document)

    def test_a_module_gets_sids_that_its_data_can_use(self):
        for vendor in ("cisco-xe", "cisco-xr", "sonic"):
            with self.subTest(vendor):
                folder, (member,) = ("-p", CORPUS / "vendor" / vendor), DATA[vendor]
                self.run_tool("sid", "assign", *folder, "--range", "1000000:500000", "-o", f"{vendor}.sid", member.split(":")[0])
                self.assertIn(("data", "/" + member), sid_items(self.read(f"{vendor}.sid")))
                there = self.run_tool("convert", *folder, "-s", f"{vendor}.sid", "-f", "cbor", "-", stdin=DATA[vendor]).stdout
                self.assertEqual(self.json_output("convert", *folder, "-s", f"{vendor}.sid", "-f", "json", "-", stdin=there), DATA[vendor])

    def test_a_folder_becomes_a_package_that_checks_and_compares(self):
        for vendor in ("openconfig", "sonic"):
            with self.subTest(vendor):
                folder = CORPUS / "vendor" / vendor
                for version in ("1.0.0", "1.0.1"):
                    self.run_tool("pkg", "create", "--name", vendor, "--version", version, "-o", "./", folder)
                self.run_tool("pkg", "check", "-p", folder, f"{vendor}@1.0.0.ypkg")
                verdict = json.loads(self.run_tool("pkg", "diff", "-p", folder, "-f", "json", f"{vendor}@1.0.0", f"{vendor}@1.0.1").stdout)
                self.assertTrue(verdict["version-ok"])

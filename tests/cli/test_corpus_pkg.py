"""The examples of the package drafts, and a real router."""
import json

from packages import PackageCase, texts
from support import CORPUS, module, needs_corpus

FOO, BAR, BAZ, QUX, QUUX = (f" example:location-{name}" for name in ("foo", "bar", "baz", "qux", "quux"))


@needs_corpus
class Drafts(PackageCase):
    def contents(self, draft, prefix, *names):
        result = self.run_tool("pkg", "resolve", "-f", "json", "-p", CORPUS / "packages" / draft, *(prefix + n for n in names))
        got = json.loads(result.stdout)
        lists = [texts(got[key]) for key in ("packages", "modules", "import-only-modules")] + [got["features"]]
        return [", ".join(text.removeprefix(prefix) for text in listed) for listed in lists]

    def test_the_resolved_contents_of_a4(self):
        for name, *expected in (
                ("common@1.0.0", "", "base@1.0.0", "types@1.0.0", "base:basic"),
                ("common@1.4.0", "", "base@1.4.0, telemetry@1.2.0", "types@1.4.0", "base:basic, telemetry:events"),
                ("access@2.0.0", "common@1.0.0", f"acl@1.1.0{QUX}, base@1.0.0, transport@1.2.0{FOO}{BAR}", "types@1.0.0",
                 "acl:ipv4, base:basic"),
                ("routing@3.0.0", "common@1.4.0",
                 f"acl@1.3.0, base@1.4.0, routing@1.3.0, telemetry@1.2.0, transport@1.2.0{FOO}{BAZ}", "types@1.4.0",
                 "base:basic, routing:statistics, telemetry:events"),
                ("device@4.0.0", "access@2.0.0, common@1.0.0, common@1.4.0, routing@3.0.0",
                 f"acl@1.1.0{QUUX}, base@1.4.0, routing@1.3.0, transport@1.2.0{FOO}{BAR}{BAZ}", "types@1.0.0, types@1.4.0",
                 "acl:ipv4, base:basic")):
            self.assertEqual(self.contents("draft-09", "example-resolution-", name), expected)

    def test_the_exclusions_of_both_drafts(self):
        for draft, name in (("draft-09", "c@0.1.0"), ("draft-07", "c-pkg@0.1.0")):
            self.assertEqual(self.contents(draft, "example-", name)[1:],
                             ["module-a@1.0.0, module-c@2.0.0", "module-a-types@1.0.0", "module-a:foo"])

    def test_the_conflict_of_draft_07(self):
        self.assertEqual(self.contents("draft-07", "example-", "3@1.0.0")[1:3],
                         ["module-A@1.2.3, module-B@1.0.0, module-E@1.1.0",
                          "types-module-C@2018-11-26, types-module-D@2018-01-01, types-module-D@2018-11-26"])

    def test_the_hot_fix_changes_one_module(self):
        base = self.contents("draft-09", "", "device-routing@1.0.0")
        fixed = self.contents("draft-09", "", "device-routing@1.0.0", "vendor-isis-hotfix@1.0.0")
        self.assertIn("device-isis-extensions@1.2.3,", base[1])
        self.assertEqual(fixed[1:], [base[1].replace("extensions@1.2.3", "extensions@1.2.4_compatible"), *base[2:]])

    def test_the_classifications_of_a3(self):
        self.write("example-routing-core@2.0.0.yang", module("example-routing-core", "feature ipv4; feature ipv6; leaf a { type int8; }"))
        self.write("vendor-routing-deviations.yang", module(
            "vendor-routing-deviations", "import example-routing-core { prefix c; } deviation /c:a { deviate not-supported; }", "2026-06-22"))
        versions = [f"example-versioned-routing@{v}" for v in ("1.0.0", "1.1.0", "2.0.0", "3.0.0", "4.0.0", "4.0.1")]
        results = [json.loads(self.run_tool("pkg", "diff", "-f", "json", "-p", CORPUS / "packages/draft-09", old, new).stdout)
                   for old, new in zip(versions, versions[1:])]
        self.assertEqual([result["classification"] for result in results], ["bc", "nbc", "nbc", "nbc", "editorial"])

    def test_the_network_device_pins_types_that_are_too_old(self):
        found = self.diagnostics("pkg", "check", "-p", CORPUS / "modules", CORPUS / "packages/draft-09/example-network-device@1.1.2.ypkg")
        self.assertEqual({d["code"] for d in found}, {"schema-does-not-compile"})
        of_ip, *_ = (d for d in found if "ietf-ip@2018-02-22.yang" in d["hint"])
        self.assertIn("inet:ipv4-address-no-zone", of_ip["message"])
        self.assertIn("ietf-inet-types@2010-09-24", of_ip["hint"])

    def test_a_router_conforms_exactly_to_the_package_made_from_it(self):
        for device in sorted((CORPUS / "devices").iterdir()):
            self.run_tool("pkg", "create", "--name", "r", "--version", "1.0.0", "-Y", device, "-o", "r@1.0.0.ypkg")
            self.output("pkg", "check", "r@1.0.0.ypkg")
            self.assertGreater(len(self.modules("r")), 100)
            result = self.run_tool("pkg", "conform", "-f", "json", "--device", device, "r")
            self.assertEqual(json.loads(result.stdout)["conformance"], "exact")

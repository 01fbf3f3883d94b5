"""Resolving packages, and using them as a schema."""
import subprocess

from packages import PackageCase, definition
from support import module


class Resolving(PackageCase):
    def test_why_and_dot_choose_other_results(self):
        self.package("a@1.0.0", modules=["m@1.0.0"])
        self.package("b@1.0.0", packages=["a@1.0.0"], modules=["m@2.0.0"])
        self.assertIn("a@1.0.0 lists 1.0.0: hidden", self.output("pkg", "resolve", "--why", "m", "b"))
        self.assert_fails(1, "item-not-found", "pkg", "resolve", "--why", "other", "b")
        self.assertIn('"b@1.0.0" -> "a@1.0.0"', self.output("pkg", "resolve", "-f", "dot", "b"))

    def test_a_deep_chain_with_shared_includes_resolves(self):
        listed = [definition(f"p{n}@1.0.0", packages=[f"p{m}@1.0.0" for m in range(max(0, n - 2), n)],
                             modules=[f"m@1.{n}.0"]) for n in range(10_000)]
        self.write("server.json", {"ietf-yang-packages:packages": {"package": listed}})
        self.assertEqual(self.modules("server.json"), ["m@1.9999.0"])
        self.assertEqual(self.modules("p5@1.0.0"), ["m@1.5.0"])

    def test_packages_are_found_by_their_content_and_at_file_locations(self):
        self.write("far/any.ypkg", self.read(self.package("b@1.0.0", modules=["m@1.0.0"])))
        (self.folder / "b@1.0.0.ypkg").unlink()
        self.package("a@1.0.0", packages=["b@1.0.0"])
        self.assertEqual(self.modules("-p", "far", "a"), ["m@1.0.0"])
        self.package("a@1.0.0", packages=[f"b@1.0.0 file://{self.folder}/far/any.ypkg"])
        self.assertEqual(self.modules("a"), ["m@1.0.0"])


class AsSchema(PackageCase):
    def setUp(self):
        super().setUp()
        body = "feature f; feature g; leaf a { if-feature f; type int8; } leaf b { if-feature g; type int8; }"
        self.write("m@2020-01-01.yang", module("m", body + " leaf c { type int8; }", "2020-01-01"))
        self.write("m@2021-01-01.yang", module("m", body + " leaf new { type int8; }", "2021-01-01"))
        self.write("d.yang", module("d", "import m { prefix m; } deviation /m:c { deviate not-supported; }", "2020-01-01"))
        self.package("p@1.0.0", modules=["m@2020-01-01", "d@2020-01-01"], features=["m:f"])

    def test_yanglint_takes_the_library_and_agrees_on_data(self):
        for name in ("library.json", "library.xml"):
            self.output("pkg", "resolve", "-f", "yang-library", "-o", name, "p")
            self.output("validate", "--partial", name)
            self.assertEqual(self.output("pkg", "conform", "--device", name, "p"), "exact\n")
            for leaf, status in (("a", 0), ("b", 1), ("c", 1), ("new", 1)):
                self.write("data.json", {f"m:{leaf}": 1})
                self.run_tool("validate", "--package", "p@1.0.0", "data.json", status=status)
                peer = subprocess.run(["yanglint", "-p", ".", "-p", "/usr/share/yang/modules/libyang", "-Y", name, "-t",
                                       "config", "data.json"], cwd=self.folder, capture_output=True, text=True)
                self.assertEqual("not found in the \"m\" module" in peer.stderr, status == 1, peer.stderr)
                self.assertEqual(peer.returncode == 0, status == 0, peer.stderr)
        self.assertIn("<deviation>d</deviation>", self.read("library.xml"))

    def test_module_paths_are_listed_and_a_missing_one_fails(self):
        self.assertEqual(self.output("pkg", "resolve", "-f", "modules", "p").split(), ["d.yang", "m@2020-01-01.yang"])
        (self.folder / "d.yang").unlink()
        self.assert_fails(2, "cannot find module d@2020-01-01", "pkg", "resolve", "-f", "modules", "p")

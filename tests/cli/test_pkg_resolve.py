"""Resolving packages, and using them as a schema."""
import json
import random
import subprocess

from packages import SET, PackageCase, definition, entries, texts
from support import module

HOST = """import ietf-yang-schema-mount { prefix mnt; }
    list box { key name; leaf name { type string; } container root { mnt:mount-point inner; } }"""


class Resolving(PackageCase):
    def test_the_higher_version_wins_unless_the_including_package_lists_one(self):
        for low, high in (("1.9.0", "1.10.0"), ("2019-12-31", "2020-01-01"), ("2030-01-01", "0.1.0"),
                          ("1.2.3", "1.2.4_non_compatible")):
            self.package("a@1.0.0", modules=[f"m@{low}"])
            self.package("b@1.0.0", modules=[f"m@{high}"])
            self.assertEqual(self.modules("a", "b"), [f"m@{high}"])
            self.assertEqual(self.modules("b", "a"), [f"m@{high}"])
            self.package("top@1.0.0", packages=["a@1.0.0", "b@1.0.0"], modules=[f"m@{low}"])
            self.assertEqual(self.modules("top@1.0.0"), [f"m@{low}"])
        self.assertIn("b@1.0.0 lists 1.2.4_non_compatible: hidden", self.output("pkg", "resolve", "--why", "m", "top"))
        self.assertIn("a@1.0.0 lists 1.2.3: loses", self.output("pkg", "resolve", "--why", "m", "a", "b"))
        self.assert_fails(1, "item-not-found", "pkg", "resolve", "--why", "other", "top")

    def test_of_versions_that_compare_equal_the_first_wins_with_a_warning(self):
        self.package("a@1.0.0", modules=["m@1.0.1_compatible"])
        self.package("b@1.0.0", modules=["m@1.0.1"])
        result = self.run_tool("pkg", "resolve", "-f", "json", "b", "a")
        self.assertIn("[version-tie]", result.errors)
        self.assertEqual(texts(json.loads(result.stdout)["modules"]), ["m@1.0.1"])

    def test_random_graphs_resolve_as_the_recursive_rules_say(self):
        for seed in range(25):
            chance, resolved = random.Random(seed), []
            for n in range(8):
                includes = chance.sample(range(n), min(n, chance.randrange(4)))
                own = {m: chance.randrange(5) for m in chance.sample("abcde", chance.randrange(3))}
                dropped = [m for m in chance.sample("abcde", chance.randrange(2)) if m not in own]
                modules, features = {}, {f"{m}:f{n % 2}" for m in own}
                self.package(f"p{n}@1.0.0", packages=[f"p{i}@1.0.0" for i in includes], features=sorted(features),
                             modules=[f"{m}@1.{minor}.0" for m, minor in own.items()], excludes={"module": dropped})
                for inner, enabled in (resolved[i] for i in includes):
                    modules |= {m: max(minor, modules.get(m, 0)) for m, minor in inner.items()}
                    features |= enabled
                resolved.append(({m: minor for m, minor in (modules | own).items() if m not in dropped},
                                 {feature for feature in features if feature[0] not in dropped}))
            got = self.resolve("p7")
            self.assertEqual(texts(got["modules"]), sorted(f"{m}@1.{v}.0" for m, v in resolved[7][0].items()), seed)
            self.assertEqual(got["features"], sorted(resolved[7][1]), seed)

    def test_a_cycle_is_shown_as_its_chain_and_a_missing_package_is_named(self):
        self.package("a@1.0.0", packages=["b@1.0.0"])
        self.assertIn("a@1.0.0.ypkg:", self.assert_fails(2, "cannot find package b@1.0.0", "pkg", "resolve", "a"))
        self.package("b@1.0.0", packages=["a@1.0.0"])
        self.assert_fails(1, "a@1.0.0 -> b@1.0.0 -> a@1.0.0", "pkg", "resolve", "a")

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

    def test_a_hot_fix_alone_names_what_it_depends_on(self):
        self.package("base@1.0.0", modules=["m@1.0.0", "n@1.0.0"])
        self.package("fix@1.0.0", modules=["m@1.0.1"], depends_on={"package": entries("base@1.0.0")})
        self.assertEqual(self.modules("base", "fix"), ["m@1.0.1", "n@1.0.0"])
        self.assertIn("depends on base@1.0.0 [unmet-dependency]", self.run_tool("pkg", "resolve", "fix").errors)
        self.assertIn('"fix@1.0.0" -> "base@1.0.0"', self.output("pkg", "resolve", "-f", "dot", "base", "fix"))

    def test_a_mount_inherits_packages_unless_it_starts_afresh(self):
        self.package("x@1.0.0", modules=["m@1.0.0"], features=["m:a"])
        self.package("y@1.0.0", modules=["n@1.0.0"])
        mount = {"mount-path": "/h:box/root"}
        self.package("base@1.0.0", mount=[mount | {"package": entries("x@1.0.0"), "parent-reference": ["/h:box"]}])
        more = {"mount-path": "/h:box[]/h:root", "package": entries("y@1.0.0"), "additional-feature": ["n:b"]}
        for inherit, expected in ((True, (["m@1.0.0", "n@1.0.0"], ["m:a", "n:b"], ["/h:box"])),
                                  (False, (["n@1.0.0"], ["n:b"], []))):
            self.package("top@1.0.0", packages=["base@1.0.0"], mount=[more | {"inherit-packages": inherit}])
            got, = self.resolve("top")["mounts"]
            self.assertEqual((texts(got["modules"]), got["features"], got["parent-references"]), expected)

    def test_a_package_may_mount_itself(self):
        self.package("a@1.0.0", modules=["h@1.0.0"], mount=[{"mount-path": "/h:box/root", "package": entries("a@1.0.0")}])
        self.assertEqual(texts(self.resolve("a")["mounts"][0]["modules"]), ["h@1.0.0"])


class AsSchema(PackageCase):
    def setUp(self):
        super().setUp()
        body = "feature f; feature g; leaf a { if-feature f; type int8; } leaf b { if-feature g; type int8; }"
        self.write("m@2020-01-01.yang", module("m", body + " leaf c { type int8; }", "2020-01-01"))
        self.write("m@2021-01-01.yang", module("m", body + " leaf new { type int8; }", "2021-01-01"))
        self.write("d.yang", module("d", "import m { prefix m; } deviation /m:c { deviate not-supported; }", "2020-01-01"))
        self.write("h.yang", module("h", HOST, "2020-01-01"))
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

    def test_a_set_may_name_a_package(self):
        def of(name, data):
            return {SET: {"content-schema": {"ietf-yang-inst-data-pkg:pkg-schema": entries(name)[0]}, "content-data": data}}
        self.assert_codes(self.check(of("p@1.0.0", {"m:a": 1})))
        self.assert_codes(self.check(of("p@1.0.0", {"m:b": 1})), "unknown-member")
        self.assert_codes(self.check(of("p@2.0.0", {"m:a": 1})), "package-not-found")
        self.assert_codes(self.check(self.output("convert", "-f", "xml", "-", stdin=of("p@1.0.0", {"m:a": 1}))))

    def test_mounted_data_has_the_schema_of_the_most_specific_mount(self):
        self.package("q@1.0.0", modules=["m@2021-01-01"])
        self.package("top@1.0.0", modules=["h@2020-01-01"], complete=False, mount=[
            {"mount-path": "/h:box/root", "package": entries("p@1.0.0"), "additional-feature": ["m:g"],
             "parent-reference": ["/h:box"]},
            {"mount-path": "/h:box[name='two']/root", "package": entries("q@1.0.0")}])
        for name, leaf, codes in (("one", "b", []), ("one", "new", ["unknown-member"]), ("two", "new", []),
                                  ("two", "b", ["unknown-member"])):
            data = {"h:box": [{"name": name, "root": {f"m:{leaf}": 1}}]}
            self.assert_codes(self.check(data, "--package", "top@1.0.0.ypkg"), *codes)
        wrapped = self.output("yid", "wrap", "--package", "top", "-", stdin={"h:box": [{"name": "two", "root": {"m:new": 11}}]})
        self.assertEqual([d["path"] for d in self.check(wrapped.replace("11", "300"))], ["/h:box[name='two']/root/m:new"])
        library = self.json_output("pkg", "resolve", "-f", "yang-library", "top")
        self.assertEqual(library["ietf-yang-schema-mount:schema-mounts"]["mount-point"],
                         [{"module": "h", "label": "inner", "shared-schema": {"parent-reference": ["/h:box"]}}])

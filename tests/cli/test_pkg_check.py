"""Checking, comparing, creating and fetching packages."""
import functools
import http.server
import json
import threading

from packages import SET, PackageCase, entries, package_file
from support import YUMA, module


class Checking(PackageCase):
    def assert_package(self, *codes, name="p@1.0.0", **parts):
        file = self.package(name, **parts)
        found = self.diagnostics("pkg", "check", file)
        self.assert_codes(found, *codes)
        self.assertTrue(all(d["line"] > 0 for d in found), found)
        self.assertEqual(self.diagnostics("validate", file), found)
        (self.folder / file).unlink()

    def test_each_rule_for_definitions_has_its_code(self):
        self.package("base@1.0.0", modules=["m@1.0.0"], imports=["t@1.0.0"], features=["m:f"])
        for code, parts in (
                (None, {"modules": ["n@2020-02-29"], "excludes": {"module": ["m"]}}),
                ("invalid-version", {"modules": ["n@2021-02-29"]}),
                ("module-twice", {"modules": ["n@1.0.0", "n@2.0.0"]}),
                ("module-excluded", {"modules": ["m@2.0.0"], "excludes": {"module": ["m"]}}),
                ("import-excluded", {"imports": ["t@2.0.0"], "excludes": {"import-only-module": [{"name": "t"}]}}),
                ("feature-excluded", {"features": ["m:f"], "excludes": {"feature": ["m:f"]}}),
                ("feature-of-excluded-module", {"features": ["m:g"], "excludes": {"module": ["m"]}}),
                ("unknown-feature", {"features": ["other:g"]}),
                ("included-dependency", {"depends_on": {"package": entries("base@1.0.0")}}),
                ("redundant-entry", {"excludes": {"module": ["n"]}}),
                ("unknown-member", {"exclude": {}}),
                ("invalid-date", {"timestamp": "yesterday"}),
                ("wrong-type", {"complete": "false"}),
                ("explicit-default", {"complete": True})):
            with self.subTest(code):
                self.assert_package(*filter(None, [code]), packages=["base@1.0.0"], **parts)

    def test_the_faults_of_an_included_package_count(self):
        self.package("base@1.0.0", modules=["m@1.0.0"], excludes={"module": ["m"]})
        self.assert_package("module-excluded", packages=["base@1.0.0"])
        self.assertIn("warning: m is both", self.run_tool("pkg", "resolve", "base").errors)
        self.assert_fails(1, "package-not-unique", "pkg", "resolve", "base", self.write("other/b.ypkg", package_file("base@1.0.0")))

    def test_a_file_is_held_to_the_rules_of_its_draft(self):
        self.assert_package("set-format-version", header={"format-version": "2022-01-20"})
        self.assert_package("set-includes-defaults", header={"includes-defaults": "trim"})
        self.assert_package("set-metadata", header={"contact": "x"})
        self.assert_package("set-revision", header={"revision": [{"date": "2020-01-01"}]})
        self.assert_package("set-content-schema", header={"content-schema": {"module": ["m"]}})
        self.assert_package(name="p-pkg@1.0.0", header={"name": "p-pkg"})
        self.assert_package("package-name", header={"name": "p"})
        self.assert_package("set-name-mismatch", name="p-pkg@1.0.0", header={"name": "q"})
        self.assert_package("set-description", name="p-pkg@1.0.0", header={"name": "p-pkg", "description": "x"})
        self.assert_package("set-metadata-mismatch", name="p-pkg@1.0.0", header={"name": "p-pkg", "contact": "x"})
        self.write("other.ypkg", package_file("p@1.0.0", modules=["m@1.0.0"]))
        self.assert_codes(self.diagnostics("pkg", "check", "other.ypkg"), "file-name")
        self.assert_package("package-not-unique")
        self.write("p.xml", self.output("convert", "-f", "xml", "other.ypkg"))
        self.assert_codes(self.diagnostics("pkg", "check", "p.xml"), "package-encoding", "file-name")

    def test_the_modules_must_be_what_the_package_says(self):
        self.write("t@2020-01-01.yang", module("t", "", "2020-01-01"))
        self.write("t@2021-01-01.yang", module("t", "typedef x { type int8; }", "2021-01-01"))
        self.write("m.yang", module("m", "import t { prefix t; } include s; feature f; leaf a { type t:x; }", "2020-01-01"))
        self.write("s.yang", "submodule s { yang-version 1.1; belongs-to m { prefix m; } revision 2020-01-01; }")
        m = entries("m@2020-01-01")[0]
        good = {"modules": [m | {"submodule": entries("s@2020-01-01")}], "imports": ["t@2021-01-01"]}
        self.assert_package(**good, features=["m:f"])
        self.assert_package(**good | {"imports": []}, complete=False)
        for code, parts in (("unknown-feature", {"features": ["m:g"]}), ("not-complete", {"imports": []}),
                            ("unknown-version", {"imports": ["t@2022-01-01"]}), ("unlisted-submodule", {"modules": [m]}),
                            ("schema-does-not-compile", {"imports": ["t@2020-01-01"]}),
                            ("extraneous-import", {"imports": ["t@2020-01-01", "t@2021-01-01"]}),
                            ("unchecked-modules", {"imports": ["t@2021-01-01", "u@1.0.0"]}),
                            ("unknown-mount-point", {"mount": [{"mount-path": "/m:a"}]}),
                            ("unknown-submodule", {"modules": [m | {"submodule": entries("s@2020-01-01", "t@2020-01-01")}]})):
            with self.subTest(code):
                self.assert_package(code, **good | parts)

    def test_an_imported_revision_older_than_that_of_libyang_is_the_one_compiled(self):
        self.write("ietf-inet-types.yang", module("ietf-inet-types", "", "2010-09-24")
                   .replace("urn:ietf-inet-types", "urn:ietf:params:xml:ns:yang:ietf-inet-types"))
        self.write("m.yang", module("m", "import ietf-inet-types { prefix i; } leaf a { type i:uri; }", "2020-01-01"))
        self.assert_package("schema-does-not-compile", modules=["m@2020-01-01"], imports=["ietf-inet-types@2010-09-24"])


class Comparing(PackageCase):
    def diff(self, old, new, version="2.0.0", status=0):
        self.package("p@1.0.0", **old)
        self.write("new.ypkg", package_file("p@" + version, **new))
        return json.loads(self.run_tool("pkg", "diff", "-f", "json", "p@1.0.0.ypkg", "new.ypkg", status=status).stdout)

    def test_a_wrong_version_number_fails_and_a_right_one_is_proposed(self):
        for module_version, change, wrong, proposal in (("2.0.0", "nbc", "1.1.0", "2.0.0"), ("1.1.0", "bc", "1.0.1", "1.1.0"),
                                                        ("1.0.1", "editorial", "1.0.0", "1.0.1")):
            sides = {"modules": ["m@1.0.0"]}, {"modules": ["m@" + module_version]}
            result = self.diff(*sides, wrong, status=1)
            self.assertEqual((result["classification"], result["version-ok"], result["proposed-version"]), (change, False, proposal))
            self.assertTrue(self.diff(*sides, proposal)["version-ok"])
        self.assertEqual(self.diff({}, {}, "1.0.0")["classification"], "none")

    def test_a_change_that_cannot_be_judged_fails_a_strict_comparison(self):
        self.diff({"modules": ["m@2020-01-01"]}, {"modules": ["m@2021-01-01"]}, "1.1.0")
        result = self.run_tool("pkg", "diff", "--strict", "p@1.0.0.ypkg", "new.ypkg", status=1)
        self.assertIn("[unchecked-modules]", result.errors)
        self.assertIn(b"is right for what could be judged", result.stdout)

    def test_dated_modules_are_compared_by_their_nodes(self):
        old = "list l { key k; leaf k { type int8; } leaf x { type int8 { range 1..9; } } }"
        self.write("m@2020-01-01.yang", module("m", old, "2020-01-01"))
        for new, change in ((old.replace("1..9", "1..10"), "bc"), (old.replace("1..9", "2..9"), "nbc"),
                            (old.replace("leaf x", "leaf y"), "nbc"), (old.replace("leaf x", "leaf-list x"), "nbc"),
                            (old.replace("key k", "key x"), "nbc"), (old.replace("leaf x {", "leaf x { config false;"), "nbc"),
                            (old.replace("key k;", "key k; leaf z { type int8; }"), "bc"),
                            (old.replace("key k;", "key k; leaf z { type int8; mandatory true; }"), "nbc")):
            self.write("m@2021-01-01.yang", module("m", new, "2021-01-01"))
            result = self.diff({"modules": ["m@2020-01-01"]}, {"modules": ["m@2021-01-01"]})
            self.assertEqual((result["classification"], result["unjudged"]), (change, []), new)
            self.assertTrue(any(c["name"].startswith("/m:l") and c["classification"] == change for c in result["changes"]))
        self.write("m@2021-01-01.yang", module("m", old).replace("\n\n", """
            import ietf-yang-revisions { prefix rev; } revision 2021-01-01 { rev:non-backwards-compatible; }"""))
        self.assertEqual(self.diff({"modules": ["m@2020-01-01"]}, {"modules": ["m@2021-01-01"]})["classification"], "nbc")

    def test_choices_identities_and_other_definitions_are_compared(self):
        a, b = "leaf a { type int8; }", "leaf b { type int8; }"
        for old, new, change in (
                (a + b, f"choice c {{ {a} {b} }}", "nbc"), (f"choice c {{ {a} }}", f"choice c {{ {a} {b} }}", "bc"),
                (f"choice c {{ {a} }}", f"choice c {{ mandatory true; {a} }}", "nbc"),
                (f"choice c {{ default a; {a} {b} }}", f"choice c {{ default b; {a} {b} }}", "nbc"),
                (f"{b} choice c {{ case d {{ {a} }} }}", f"{b} choice c {{ case d {{ when 'b = 1'; {a} }} }}", "nbc"),
                (f"choice c {{ case d {{ {b} choice e {{ {a} }} }} }}", f"choice c {{ case d {{ {b} choice e {{ mandatory true; {a} }} }} }}", "nbc"),
                (f"choice c {{ case d {{ {b} }} }}", f"choice c {{ case d {{ {b} choice e {{ mandatory true; {a} }} }} }}", "nbc"),
                (f"choice c {{ {b} }}", f"choice c {{ {b} case d {{ choice e {{ mandatory true; {a} }} }} }}", "bc"),
                (b, b + "leaf a { when '../b'; mandatory true; type int8; }", "nbc"),
                ("identity x;", "identity x; leaf a { mandatory true; type int8; }", "nbc"),
                ("identity x; identity y; identity z { base x; }", "identity x; identity y; identity z { base y; }", "nbc"),
                ("identity x; identity z { base x; }", "identity x; identity y { base x; } identity z { base y; }", "bc"),
                (f"list l {{ key a; unique b; {a} {b} }}", f"list l {{ key a; unique 'a'; {a} {b} }}", "nbc"),
                ("leaf a { type int8; units s; }", "leaf a { type int8; units ms; }", "nbc"),
                ("leaf-list a { type int8; ordered-by user; }", "leaf-list a { type int8; }", "nbc"),
                (a, "leaf a { type int8; status deprecated; }", "bc"), (a, "leaf a { type int8; description x; }", "editorial"),
                ("feature f;", "", "nbc"), ("grouping g;", "", "nbc"), ("", "typedef t { type int8; }", "bc")):
            self.write("m@2020-01-01.yang", module("m", old, "2020-01-01"))
            self.write("m@2021-01-01.yang", module("m", new, "2021-01-01"))
            result = self.diff({"modules": ["m@2020-01-01"]}, {"modules": ["m@2021-01-01"]})
            self.assertEqual((result["classification"], result["unjudged"]), (change, []), new)

    def test_a_mount_for_one_instance_replaces_that_for_all(self):
        self.package("x@1.0.0")
        self.package("y@1.0.0")
        every = {"mount-path": "/h:box[]/root", "package": entries("x@1.0.0")}
        for mounted, change in ((["y@1.0.0"], "nbc"), (["x@1.0.0", "y@1.0.0"], "bc")):
            one = {"mount-path": "/h:box[name='a']/root", "package": entries(*mounted)}
            self.assertEqual(self.diff({"mount": [every]}, {"mount": [every, one]})["classification"], change)

    def test_what_a_missing_package_brings_is_not_taken_as_removed(self):
        self.package("base@1.0.0", modules=["m@1.0.0"], features=["m:f"])
        result = self.diff({"packages": ["base@1.0.0"]}, {"packages": ["base@1.1.0"]}, "1.1.0")
        self.assertEqual(result["classification"], "bc")
        self.assertIn("base@1.1.0", result["unjudged"][0])

    def conform(self, *capabilities, status=0, options=()):
        self.write("hello.xml", '<hello xmlns="urn:ietf:params:xml:ns:netconf:base:1.0"><capabilities>' + "".join(
            f"<capability>urn:x?module={text.replace('&', '&amp;')}</capability>" for text in capabilities) + "</capabilities></hello>")
        result = self.run_tool("pkg", "conform", "-f", "json", "--device", "hello.xml", "p", *options, status=status)
        return {key: value for key, value in json.loads(result.stdout).items() if value and key != "unjudged"}

    def test_a_device_conforms_exactly_compatibly_or_not(self):
        self.package("p@1.0.0", modules=["m@2020-01-01"], features=["m:f"])
        m, other = "m&revision=2020-01-01&features=f", "d&revision=2020-01-01"
        self.assertEqual(self.conform(m), {"conformance": "exact"})
        self.assertEqual(self.conform(m, other), {"conformance": "backwards-compatible", "additional-modules": ["d@2020-01-01"]})
        self.conform(m, other, status=1, options=["--exact"])
        for capabilities, key in (([other], "missing-modules"), ([m.replace("2020", "2019")], "older-modules"),
                                  (["m&revision=2020-01-01"], "missing-features"), ([m + "&deviations=d", other], "deviations"),
                                  ([m + "&deviations=d"], "deviations")):
            result = self.conform(*capabilities, status=1)
            self.assertEqual((result["conformance"], len(result[key])), ("not-conforming", 1))

    def test_advertised_packages_must_give_the_module_sets(self):
        self.package("p@1.0.0", modules=["m@2020-01-01"])
        library = json.loads(self.run_tool("pkg", "resolve", "-f", "yang-library", "p").stdout)
        library["ietf-yang-library:yang-library"]["module-set"][0]["module"][0]["feature"] = ["f"]
        self.assertIn("[binding-mismatch]", self.run_tool("pkg", "conform", "--device", "-", "p", stdin=library, status=1).errors)
        library["ietf-yang-library:yang-library"]["schema"][0]["ietf-yl-packages:additional-feature"] = ["m:f"]
        self.output("pkg", "conform", "--device", "-", "p", stdin=library)


class Creating(PackageCase):
    CREATE = ("pkg", "create", "--name", "p", "--version", "1.0.0")

    def test_another_definition_of_a_version_is_a_warning(self):
        create = (*self.CREATE, "-o", "p@1.0.0.ypkg", self.write("m.yang", module("m", "", "2020-01-01")))
        self.output(*self.CREATE, "-o", ".", "m.yang")
        self.assertTrue((self.folder / "p@1.0.0.ypkg").exists())
        self.output(*create)
        first = self.read("p@1.0.0.ypkg")
        self.assert_fails(1, "another definition of p@1.0.0", *create, "--description", "new", "--strict")
        self.assertEqual(self.read("p@1.0.0.ypkg"), first)
        self.assertIn("[redefined-version]", self.run_tool(*create, "--description", "new").errors)
        self.assertIn('"new"', self.read("p@1.0.0.ypkg"))

    def test_a_resolution_is_not_written_after_a_warning_that_is_strict(self):
        resolve = ("pkg", "resolve", "-f", "yang-library", "-o", "out", self.package("q@1.0.0", modules=["absent@2020-01-01"]))
        self.assert_fails(1, "unchecked-modules", *resolve, "--strict")
        self.assertFalse((self.folder / "out").exists())
        self.run_tool(*resolve)
        self.assertIn("absent", self.read("out"))

    def test_packages_in_the_wrong_order_are_noticed(self):
        newer, older = self.package("p@2.0.0"), self.package("p@1.0.0", modules=["m@1.0.0"])
        self.assertIn("name the older package first", self.run_tool("pkg", "diff", newer, older, status=1).errors)

    def test_a_package_of_modules_has_their_imports_and_checks_clean(self):
        self.output(*self.CREATE, "-p", YUMA, "-F", "ietf-ip:", "-o", "p@1.0.0.ypkg", "ietf-ip")
        self.output("pkg", "check", "-p", YUMA, "p@1.0.0.ypkg")
        got = self.resolve("p")
        self.assertEqual([m["name"] for m in got["modules"]], ["ietf-interfaces", "ietf-ip"])
        self.assertEqual([m["name"] for m in got["import-only-modules"]], ["ietf-inet-types", "ietf-yang-types"])
        self.assertEqual({feature.split(":")[0] for feature in got["features"]}, {"ietf-interfaces"})
        self.output("pkg", "resolve", "-p", YUMA, "-f", "yang-library", "-o", "library.json", "p")
        self.assertEqual(self.output(*self.CREATE, "-Y", "library.json"), self.read("p@1.0.0.ypkg"))

    def test_what_included_packages_bring_is_not_repeated(self):
        self.write("m.yang", module("m", "", "2020-01-01"))
        self.write("n.yang", module("n", "import m { prefix m; }", "2020-01-01"))
        self.package("base@1.0.0", modules=["m@2020-01-01"])
        self.assertEqual(self.json_output(*self.CREATE, "--package", "base", "n.yang"),
                         package_file("p@1.0.0", packages=["base@1.0.0"], modules=["n@2020-01-01"]))

    def test_a_module_with_no_revision_makes_the_package_incomplete(self):
        result = self.run_tool(*self.CREATE, self.write("m.yang", module("m")))
        self.assertIn("[unversioned-module]", result.errors)
        self.assertIs(json.loads(result.stdout)[SET]["content-data"]["ietf-yang-package-instance:package"]["complete"], False)
        self.assert_fails(2, "semantic version", "pkg", "create", "--name", "p", "--version", "1", "m.yang")


class Fetching(PackageCase):
    def setUp(self):
        super().setUp()
        released = threading.Event()

        class Handler(http.server.SimpleHTTPRequestHandler):
            def do_GET(self):
                released.wait() if self.path == "/slow" else super().do_GET()

            def log_message(self, *arguments):
                pass

        server = http.server.ThreadingHTTPServer(("127.0.0.1", 0), functools.partial(Handler, directory=self.folder / "www"))
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        for cleanup in (server.server_close, server.shutdown, released.set):
            self.addCleanup(cleanup)
        self.url = f"http://127.0.0.1:{server.server_port}"
        self.write("www/m", module("m", "leaf a { type int8; }", "2020-01-01"))
        self.write("www/top", package_file("top@1.0.0", packages=["base@1.0.0 base"]))
        self.serve_module_at(f"{self.url}/gone {self.url}/m")

    def serve_module_at(self, locations):
        self.write("www/base", package_file("base@1.0.0", modules=["m@2020-01-01 " + locations]))

    def fetch(self, *options, status=0):
        return self.run_tool("pkg", "fetch", "-o", "out", *options, self.url + "/top", status=status, env={"no_proxy": "*"}).errors

    def test_everything_is_gathered_under_its_own_name(self):
        self.assertEqual(self.fetch() + self.fetch(), "")
        self.assertEqual(sorted(path.name for path in (self.folder / "out").iterdir()),
                         ["base@1.0.0.ypkg", "m@2020-01-01.yang", "top@1.0.0.ypkg"])
        self.assert_codes(self.check({"m:a": 300}, "--package", "out/top@1.0.0.ypkg"), "out-of-range")

    def test_markup_in_a_comment_does_not_make_a_module_yin(self):
        self.write("www/commented", "// <a@example.com>\n" + module("m", "", "2020-01-01"))
        self.serve_module_at(self.url + "/commented")
        self.fetch()
        self.assertTrue((self.folder / "out/m@2020-01-01.yang").exists())

    def test_nothing_is_fetched_unasked(self):
        self.package("p@1.0.0", packages=[f"base@1.0.0 {self.url}/base"])
        self.assert_fails(2, "--fetch", "pkg", "resolve", "p")
        self.assertIn("m@2020-01-01", self.output("pkg", "resolve", "--fetch", "p", env={"no_proxy": "*"}))

    def test_nothing_is_written_if_a_file_is_wrong_too_large_or_too_slow(self):
        self.assertIn("too large", self.fetch("--max-size", "100", status=2))
        self.write("www/other", module("m", "", "2021-01-01"))
        for location, words in ((f"{self.url}/other", "is m@2021-01-01"), (f"{self.url}/slow", "timed out"),
                                (f"file://{self.folder}/www/m", "cannot be followed")):
            self.serve_module_at(location)
            self.assertIn(words, self.fetch("--timeout", "1", status=2))
        self.write("www/top", package_file("../top@1.0.0"))
        self.assertIn("not a legal name", self.fetch(status=1))
        self.assertFalse((self.folder / "out").exists())

    def test_other_files_are_kept_and_links_are_not_written_through(self):
        self.write("out/m@2020-01-01.yang", "mine")
        self.assertIn("--force", self.fetch(status=2))
        self.fetch("--force")
        (self.folder / "out/m@2020-01-01.yang").unlink()
        (self.folder / "out/m@2020-01-01.yang").symlink_to(self.folder / self.write("precious", "mine"))
        self.assertIn("link", self.fetch("--force", status=2))
        self.assertEqual(self.read("precious"), "mine")

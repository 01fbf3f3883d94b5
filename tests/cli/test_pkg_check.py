"""Checking, comparing, creating and fetching packages."""
import functools
import http.server
import json
import threading

from packages import PackageCase, package_file
from support import YUMA, module


class Checking(PackageCase):
    def test_the_status_follows_from_the_severity(self):
        self.output("pkg", "check", self.package("p@1.0.0"))
        self.assert_fails(1, "[module-twice]", "pkg", "check", self.package("p@1.0.0", modules=["n@1.0.0", "n@2.0.0"]))
        self.run_tool("pkg", "check", self.package("p@1.0.0", complete=True))
        self.assert_fails(1, "[explicit-default]", "pkg", "check", "--strict", "p@1.0.0.ypkg")


class Comparing(PackageCase):
    def test_a_wrong_version_number_fails_and_the_result_is_still_written(self):
        files = self.package("p@1.0.0", modules=["m@1.0.0"]), self.package("p@1.1.0")
        result = self.run_tool("pkg", "diff", "-f", "json", *files, status=1)
        self.assertEqual(json.loads(result.stdout)["proposed-version"], "2.0.0")

    def test_a_change_that_cannot_be_judged_fails_a_strict_comparison(self):
        files = self.package("p@1.0.0", modules=["m@2020-01-01"]), self.package("p@1.1.0", modules=["m@2021-01-01"])
        self.run_tool("pkg", "diff", *files)
        result = self.run_tool("pkg", "diff", "--strict", *files, status=1)
        self.assertIn("[unchecked-modules]", result.errors)
        self.assertIn(b"is right for what could be judged", result.stdout)

    def test_a_compatible_device_fails_only_an_exact_comparison(self):
        self.package("p@1.0.0", modules=["m@2020-01-01"])
        hello = "<hello><capabilities>" + "".join(
            f"<capability>urn:x?module={name}&amp;revision=2020-01-01</capability>" for name in "mn") + "</capabilities></hello>"
        for options, status in (([], 0), (["--exact"], 1)):
            result = self.run_tool("pkg", "conform", "-f", "json", "--device", "-", *options, "p", stdin=hello, status=status)
            self.assertEqual(json.loads(result.stdout)["conformance"], "backwards-compatible")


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

    def test_the_metadata_comes_from_the_options(self):
        self.write("m.yang", module("m", "", "2020-01-01"))
        created = self.json_output(*self.CREATE, "--description", "d", "--organization", "o", "--contact", "c", "--reference", "r",
                                   "--timestamp", "2026-01-01T10:00:00Z", "m.yang")
        self.assertEqual(created, package_file("p@1.0.0", modules=["m@2020-01-01"], description="d", organization="o", contact="c",
                                               reference="r", timestamp="2026-01-01T10:00:00Z"))

    def test_a_folder_among_the_operands_stands_for_its_modules(self):
        self.write("release/m.yang", module("m", "", "2020-01-01"))
        self.assertEqual(self.json_output(*self.CREATE, "release"), package_file("p@1.0.0", modules=["m@2020-01-01"]))

    def test_a_package_of_modules_has_their_imports_and_checks_clean(self):
        self.output(*self.CREATE, "-p", YUMA, "-F", "ietf-ip:", "-o", "p@1.0.0.ypkg", "ietf-ip")
        self.output("pkg", "check", "-p", YUMA, "p@1.0.0.ypkg")
        got = self.resolve("p")
        self.assertEqual([m["name"] for m in got["modules"]], ["ietf-interfaces", "ietf-ip"])
        self.assertEqual([m["name"] for m in got["import-only-modules"]], ["ietf-inet-types", "ietf-yang-types"])
        self.assertEqual({feature.split(":")[0] for feature in got["features"]}, {"ietf-interfaces"})
        self.output("pkg", "resolve", "-p", YUMA, "-f", "yang-library", "-o", "library.json", "p")
        self.assertEqual(self.output(*self.CREATE, "-Y", "library.json"), self.read("p@1.0.0.ypkg"))


class Fetching(PackageCase):
    def setUp(self):
        super().setUp()
        released = threading.Event()

        class Handler(http.server.SimpleHTTPRequestHandler):
            def do_GET(self):
                if self.path.startswith("/moved/"):
                    self.send_response(302)
                    self.send_header("Location", self.path.removeprefix("/moved"))
                    return self.end_headers()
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

    def test_a_relative_location_counts_from_where_a_redirect_led(self):
        self.write("www/top", package_file("top@1.0.0", packages=["base@1.0.0 moved/v1/base"]))
        self.write("www/v1/base", package_file("base@1.0.0", modules=["m@2020-01-01 ../../v1/../m?at=12:00"]))
        self.fetch()
        self.write("www/v1/base", package_file("base@1.0.0", modules=["m@2020-01-01 gone"]))
        (self.folder / "out").rename(self.folder / "first")
        self.assertIn(f"cannot fetch {self.url}/v1/gone", self.fetch(status=2))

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

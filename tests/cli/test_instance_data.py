import functools
import http.server
import json
import ssl
import subprocess
import threading

from support import ZOO, Case, module

SET = "ietf-yang-instance-data:instance-data-set"
SET_NS = 'xmlns="urn:ietf:params:xml:ns:yang:ietf-yang-instance-data"'
CONTENT = {"zoo:types": {"i8": 1, "flying": True}}


def data_set(content=CONTENT, schema=None, **header):
    header = {name.replace("_", "-"): value for name, value in header.items()}
    return {SET: {**header, "content-data": content, **({"content-schema": schema} if schema else {})}}


def listed(*modules):
    return {"module": list(modules)}


def library(*modules, imports=()):
    def entries(items):
        return [{"namespace": "urn:x", **item} for item in items]
    return {"ietf-yang-library:yang-library": {"module-set": [{"name": "s", "module": entries(modules), "import-only-module": entries(imports)}]}}


class Sets(Case):
    def test_header_and_content_are_both_checked_in_one_run(self):
        found = self.assert_zoo(data_set({"zoo:types": {"i8": 300}}, listed("zoo@2026-01-01"), timestamp="now", odd=1),
                                "pattern-mismatch", "unknown-member", "out-of-range")
        self.assertEqual((found[2]["path"], found[2]["line"]), ("/zoo:types/i8", 7))
        self.assert_zoo(data_set(format_version="2030-01-01"), "format-version")
        self.assert_zoo({**data_set(), **CONTENT}, "wrong-content")
        self.assert_zoo({SET: 5}, "wrong-shape")
        self.assert_zoo({SET: {}})

    def test_sets_are_partial_and_may_mix_state_unless_the_datastore_says_otherwise(self):
        mixed = {"zoo:park": {"visits": {"age": [1]}}}
        self.assert_zoo(data_set(mixed))
        self.assert_zoo(data_set(mixed, datastore="ietf-datastores:operational"))
        self.assert_zoo(data_set(mixed, datastore="ietf-datastores:startup"), "state-in-config")
        self.assert_zoo(data_set(mixed), "missing-mandatory", "missing-mandatory", options=["--complete"])

    def test_a_module_list_is_exact(self):
        fox = {"zoo:types": {"animal": "zoo-extra:fox"}}
        self.assert_zoo(data_set(fox))
        self.assert_zoo(data_set(fox, listed("zoo", "zoo-extra@2026-01-02")))
        self.assertIn("not in the content-schema", self.assert_zoo(data_set(fox, listed("zoo")), "invalid-identity")[0]["message"])
        self.assertIn("found only 2026-01-01", self.assert_zoo(data_set(schema=listed("zoo@2020-01-01")), "module-not-found")[0]["hint"])
        self.assert_zoo(data_set(schema=listed("zoo", "zoo@2026-01-01")), "invalid-content-schema")
        self.assert_zoo(data_set(schema=listed("zoo@1.0")), "pattern-mismatch")

    def test_a_module_list_need_not_name_the_imports_whose_identities_are_used(self):
        self.write("m.yang", module("m", "import ietf-datastores { prefix ds; } leaf d { type ds:datastore-ref; }"))
        self.assert_zoo(data_set({"m:d": "ietf-datastores:running"}, listed("m")))

    def test_an_inline_library_gives_features_deviations_and_imports(self):
        self.write("dev.yang", module("dev", "import zoo { prefix z; } deviation /z:types/z:i8 { deviate not-supported; }"))

        def inline(*modules, **more):
            return {"inline-yang-library": library(*modules, **more)}

        winged = {"name": "zoo", "feature": ["wings"]}
        self.assert_zoo(data_set(schema=inline(winged)))
        self.assert_zoo(data_set(schema=inline({"name": "zoo"})), "unknown-member")
        self.assert_zoo(data_set(schema=inline({**winged, "deviation": ["dev"]}, {"name": "dev"})), "unknown-member")
        self.assert_zoo(data_set(schema=inline({"name": "zoo-extra"}, imports=[{"name": "gone", "revision": ""}])), "module-not-found")
        for year, base in (("2020", "int8"), ("2021", "string")):
            self.write(f"t@{year}-01-01.yang", module("t", f"typedef t {{ type {base}; }} leaf own {{ type t; }}", f"{year}-01-01"))
        self.write("m.yang", module("m", "import t { prefix t; } leaf x { type t:t; }"))
        pinned = inline({"name": "m"}, imports=[{"name": "t", "revision": "2020-01-01"}])
        self.assert_zoo(data_set({"m:x": 1}, pinned))
        self.assertIn("only imported", self.assert_zoo(data_set({"t:own": 1}, pinned), "unknown-member")[0]["message"])

    def test_the_schema_is_that_of_the_datastore(self):
        both = {"ietf-yang-library:yang-library": {
            "module-set": [{"name": n, "module": [{"name": "zoo", "namespace": "urn:x", "feature": f}]} for n, f in (("a", []), ("b", ["wings"]))],
            "schema": [{"name": n, "module-set": [n]} for n in "ab"],
            "datastore": [{"name": "ietf-datastores:running", "schema": "a"}, {"name": "ietf-datastores:operational", "schema": "b"}]}}
        schema = {"inline-yang-library": both}
        self.assert_zoo(data_set(schema=schema))
        self.assert_zoo(data_set(schema=schema, datastore="ietf-datastores:running"), "unknown-member")
        self.assert_zoo(data_set(schema=schema, datastore="ietf-datastores:startup"), "invalid-yang-library")
        self.assert_zoo(CONTENT, "unknown-member", options=["-Y", self.write("y.json", both), "-t", "config"])

    def test_the_internal_module_of_libyang_may_be_in_a_library(self):
        self.write("library.json", library({"name": "yang", "revision": "2021-04-07"}, {"name": "zoo", "revision": "2026-01-01", "feature": ["wings"]}))
        self.assert_zoo(CONTENT, options=["-Y", "library.json"])

    def test_a_hello_is_an_exact_schema(self):
        for features, codes in (("&amp;features=wings", ()), ("", ("unknown-member",))):
            self.write("hello.xml", f"<hello><capabilities><capability>urn:ietf:params:netconf:base:1.0</capability><capability>\n"
                       f"urn:example:zoo?module=zoo&amp;revision=2026-01-01{features}\n</capability></capabilities></hello>")
            self.assert_zoo(CONTENT, *codes, options=["-Y", "hello.xml"])
        self.assert_zoo(CONTENT, "invalid-yang-library", options=["-Y", self.write("other.json", CONTENT)])

    def test_same_schema_as_file_follows_chains_and_sees_loops(self):
        def pointing(uri):
            return data_set({"zoo:types": {"animal": "zoo-extra:fox"}}, {"same-schema-as-file": uri})

        self.write("sub/the end.yid", f"<instance-data-set {SET_NS}><content-schema><module>zoo</module></content-schema></instance-data-set>")
        self.write("sub/middle.yid", pointing("file:the%20end.yid"))
        self.assert_zoo(pointing(f"file://{self.folder}/sub/middle.yid"), "invalid-identity")
        self.write("a.yid", pointing("b.yid"))
        self.write("b.yid", pointing("file://./a.yid"))
        self.assert_fails(1, "a.yid -> b.yid -> a.yid", "validate", *ZOO, "a.yid")
        self.assert_zoo(pointing("file:///dev/zero"), "unreadable-file")
        self.assert_zoo(pointing("ftp://localhost/x"), "fetch-failed")

    def test_https_is_fetched_only_when_allowed(self):
        subprocess.run("openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=test -days 2 "
                       "-addext subjectAltName=IP:127.0.0.1 -keyout key.pem -out cert.pem".split(),
                       cwd=self.folder, check=True, capture_output=True)
        requests = []

        class Handler(http.server.SimpleHTTPRequestHandler):
            def log_message(self, *_):
                requests.append(self.path)

        server = http.server.HTTPServer(("127.0.0.1", 0), functools.partial(Handler, directory=self.folder / "www"))
        context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
        context.load_cert_chain(self.folder / "cert.pem", self.folder / "key.pem")
        server.socket = context.wrap_socket(server.socket, server_side=True)
        threading.Thread(target=server.serve_forever, daemon=True).start()
        self.addCleanup(server.server_close)
        self.addCleanup(server.shutdown)
        self.write("www/first.yid", data_set(schema={"same-schema-as-file": "second.yid"}))
        self.write("www/second.yid", data_set(schema=listed("zoo")))
        self.write("www/local.yid", data_set(schema={"same-schema-as-file": f"file://{self.folder}/www/second.yid"}))

        def run(name, *options, authority="cert.pem"):
            document = data_set(schema={"same-schema-as-file": f"https://127.0.0.1:{server.server_port}/{name}"})
            return self.diagnostics("validate", *ZOO, *options, "-", stdin=document,
                                    env={"CURL_CA_BUNDLE": authority, "no_proxy": "*", "NO_PROXY": "*"})

        self.assertIn("--fetch", run("first.yid")[0]["hint"])
        self.assert_codes(run("first.yid", "--fetch", authority=""), "fetch-failed")
        self.assertEqual(requests, [])
        self.assert_codes(run("first.yid", "--fetch"))
        self.assertEqual(requests, ["/first.yid", "/second.yid"])
        self.assert_codes(run("absent.yid", "--fetch"), "fetch-failed")
        self.assert_codes(run("local.yid", "--fetch"), "invalid-content-schema")

    def test_recommendations_are_warnings(self):
        revisions = [{"date": "2025-02-01"}, {"date": "2025-01-01"}]
        fine = data_set(name="s", revision=revisions, timestamp="2025-02-01T10:00:00Z")
        for name, document, codes in (
                ("s.yid", fine, ()), ("s@2025-02-01.json", fine, ()), ("s@2025-02-01T10_00_00Z.yid", fine, ()),
                ("t.yid", fine, ("file-name",)), ("s@2025-01-01.yid", fine, ("file-name",)), ("s@2025-02-01T11_00_00Z.yid", fine, ("file-name",)),
                ("s.yid", data_set(revision=revisions[::-1]), ("revision-order",)),
                ("s.yid", data_set(revision=revisions, timestamp="2025-01-01T10:00:00Z"), ("timestamp-mismatch",))):
            with self.subTest(name):
                self.assert_codes(self.diagnostics("validate", *ZOO, self.write(name, document)), *codes)
                self.run_tool("validate", *ZOO, "--strict", name, status=len(codes))

    def test_includes_defaults(self):
        tag = {"ietf-netconf-with-defaults:default": True}
        for mode, members, codes, options in (
                ("trim", {"size": 5}, 1, []), ("trim", {"size": 6}, 0, []), ("explicit", {"size": 5}, 0, []),
                ("report-all", {}, 0, []), ("report-all", {}, 1, ["--complete"]), ("report-all", {"size": 5}, 0, ["--complete"]),
                ("report-all-tagged", {"size": 5, "@size": tag}, 0, []), ("report-all-tagged", {"size": 6, "@size": tag}, 1, []),
                ("explicit", {"size": 5, "@size": tag}, 1, [])):
            with self.subTest(mode=mode, members=members):
                self.assert_zoo(data_set({"zoo:park": {"name": "p", **members}}, includes_defaults=mode),
                                *["includes-defaults"] * codes, options=options)

    def test_whole_sets_convert_between_all_encodings(self):
        for schema in (listed("zoo@2026-01-01"), {"inline-yang-library": {"ietf-yang-library:modules-state": {
                "module": [{"name": "zoo", "revision": "2026-01-01", "feature": ["wings"]}]}}}):
            document = data_set(schema=schema, description=["a", "b"], datastore="ietf-datastores:running")
            current = document
            for form in ("xml", "cbor", "json"):
                current = self.run_tool("convert", *ZOO, "-f", form, "-", stdin=current).stdout
            self.assertEqual(json.loads(current), document)


class Commands(Case):
    OLD_XML = f"""<?xml version="1.0"?>
<y:instance-data-set {SET_NS.replace("xmlns", "xmlns:y")} later="use">
  <y:name>old</y:name>
  <y:revision>2018-01-25</y:revision>
  <y:description>Two  spaces</y:description>
  <y:data><!-- keep me --><types xmlns="urn:example:zoo" xmlns:v="urn:v" v:mark="1"><i8>1</i8></types></y:data>
</y:instance-data-set>
"""

    def test_wrap_names_the_exact_schema_and_unwrap_undoes_it(self):
        content = {"zoo:types": {"animal": "zoo-extra:fox"}}
        self.output("yid", "wrap", *ZOO, "--datastore", "running", "--revision", "2026-03-01", "-o", "cfg@2026-03-01.yid", "-", stdin=content)
        self.assertEqual(json.loads(self.read("cfg@2026-03-01.yid")), data_set(
            content, listed("zoo@2026-01-01", "zoo-extra@2026-01-02"), name="cfg", includes_defaults="explicit",
            datastore="ietf-datastores:running", revision=[{"date": "2026-03-01"}]))
        self.output("validate", *ZOO, "--strict", "cfg@2026-03-01.yid")
        self.assertEqual(self.json_output("yid", "unwrap", *ZOO, "cfg@2026-03-01.yid"), content)
        self.assert_fails(1, "already", "yid", "wrap", *ZOO, "cfg@2026-03-01.yid")
        self.assert_fails(1, "not an instance data set", "yid", "unwrap", *ZOO, "-", stdin=content)
        self.assert_fails(2, "--revision", "yid", "wrap", *ZOO, "--revision", "2026-02-30", "-", stdin=content)

    def test_wrap_refuses_state_in_any_datastore_of_configuration(self):
        state = {"zoo:park": {"visits": {"total": 1}}}
        self.output("yid", "wrap", *ZOO, "--datastore", "operational", "-", stdin=state)
        for datastore in ("intended", "dynamic"):
            self.assert_fails(1, "[state-in-config]", "yid", "wrap", *ZOO, "--datastore", datastore, "-", stdin=state)

    def test_wrap_uses_a_library_when_a_list_would_not_be_exact(self):
        wrapped = self.output("yid", "wrap", *ZOO, "-F", "zoo:", "-f", "xml", "-", stdin={"zoo:types": {"i8": 1}})
        self.assert_zoo(wrapped)
        self.assert_zoo(wrapped.replace("<i8>1</i8>", "<flying>true</flying>"), "unknown-member")

    def test_upgrade_keeps_all_that_the_old_form_had(self):
        self.assert_zoo(self.OLD_XML)
        self.assert_zoo({SET: {"data": {}}}, "missing-mandatory")
        new = self.output("yid", "upgrade", *ZOO, "-", stdin=self.OLD_XML)
        for kept in ("<!-- keep me -->", 'later="use"', 'v:mark="1"'):
            self.assertIn(kept, new)
        expected = data_set({"zoo:types": {"i8": 1}}, listed("zoo@2026-01-01"), name="old", revision=[{"date": "2018-01-25"}],
                            description=["Two  spaces"], includes_defaults="explicit")
        self.assertEqual(self.json_output("convert", *ZOO, "-f", "json", "-", stdin=new), expected)
        self.assertEqual(self.output("yid", "upgrade", *ZOO, "-", stdin=new), new)
        for form in ("json", "cbor"):
            old = self.run_tool("convert", *ZOO, "-f", form, "-", stdin=self.OLD_XML).stdout
            self.assertEqual(self.json_output("yid", "upgrade", *ZOO, "-f", "json", "-", stdin=old), expected)

    def test_upgrade_works_without_the_modules(self):
        old = {SET: {"name": "n", "revision": [{"date": "2018-01-01", "description": "first"}], "data": {"vendor:x": 1}}}
        result = self.run_tool("yid", "upgrade", "-", stdin=old)
        self.assertIn("[no-content-schema]", result.errors)
        self.assertEqual(json.loads(result.stdout), data_set({"vendor:x": 1}, name="n", revision=old[SET]["revision"], includes_defaults="explicit"))

    def test_info_needs_no_modules(self):
        document = data_set(schema=listed("zoo@2026-01-01"), name="n\u009b", revision=[{"date": "2025-01-01"}])
        self.assertEqual(self.json_output("yid", "info", "-f", "json", "-", stdin=document), {
            "name": "n\u009b", "form": "rfc9195", "encoding": "json", "description": [], "revisions": ["2025-01-01"],
            "content-schema": "module", "modules": ["zoo@2026-01-01"], "content": ["zoo:types"]})
        self.assertRegex(self.output("yid", "info", "-", stdin=document), r"name +n\\u009b\n")
        of_package = self.json_output("yid", "info", "-f", "json", "-", stdin=data_set(schema={"ietf-yang-inst-data-pkg:pkg-schema": {"name": "p", "version": "1.0.0"}}))
        self.assertEqual((of_package["content-schema"], of_package["package"]), ("pkg-schema", "p@1.0.0"))
        self.assertRegex(self.output("yid", "info", "-", stdin=self.OLD_XML), r"form +draft-2018\n")

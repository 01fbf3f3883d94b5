import functools
import http.server
import json
import os
import ssl
import subprocess
import threading

from support import ZOO, Case

SET = "ietf-yang-instance-data:instance-data-set"
SET_NS = 'xmlns="urn:ietf:params:xml:ns:yang:ietf-yang-instance-data"'
CONTENT = {"zoo:types": {"i8": 1, "flying": True}}


def data_set(content=CONTENT, schema=None, **header):
    header = {name.replace("_", "-"): value for name, value in header.items()}
    return {SET: {**header, "content-data": content, **({"content-schema": schema} if schema else {})}}


def listed(*modules):
    return {"module": list(modules)}


class Sets(Case):
    def test_same_schema_as_file_refuses_what_is_no_regular_file(self):
        os.mkfifo(self.folder / "pipe")
        self.assert_zoo(data_set(schema={"same-schema-as-file": f"file://{self.folder}/pipe"}), "unreadable-file")

    def test_https_is_fetched_only_when_allowed(self):
        subprocess.run("openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=test -days 2 "
                       "-addext subjectAltName=IP:127.0.0.1 -keyout key.pem -out cert.pem".split(),
                       cwd=self.folder, check=True, capture_output=True)
        requests = []

        class Handler(http.server.SimpleHTTPRequestHandler):
            def do_GET(self):
                if not self.path.startswith("/moved/"):
                    return super().do_GET()
                self.send_response(302)
                self.send_header("Location", self.path.removeprefix("/moved"))
                self.end_headers()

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

        def run(name, *options, authority="cert.pem", scheme="https"):
            document = data_set(schema={"same-schema-as-file": f"{scheme}://127.0.0.1:{server.server_port}/{name}"})
            return self.diagnostics("validate", *ZOO, *options, "-", stdin=document,
                                    env={"CURL_CA_BUNDLE": authority, "no_proxy": "*", "NO_PROXY": "*"})

        self.assertIn("--fetch", run("first.yid")[0]["hint"])
        self.assert_codes(run("first.yid", "--fetch", authority=""), "fetch-failed")
        self.assert_codes(run("first.yid", scheme="ftp"), "fetch-failed")
        self.assertEqual(requests, [])
        self.assert_codes(run("first.yid", "--fetch"))
        self.assertEqual(requests, ["/first.yid", "/second.yid"])
        self.assert_codes(run("absent.yid", "--fetch"), "fetch-failed")
        self.assert_codes(run("local.yid", "--fetch"), "invalid-content-schema")
        requests.clear()
        self.assert_codes(run("moved/first.yid", "--fetch"))
        self.assertEqual(requests, ["/moved/first.yid", "/first.yid", "/second.yid"])
        self.write("www/loop.yid", data_set(schema={"same-schema-as-file": "moved/loop.yid"}))
        self.assertIn("goes in a loop", run("loop.yid", "--fetch")[0]["message"])

    def test_unknown_metadata_is_ignored_in_a_set_and_nowhere_else(self):
        for tag in ({"acme:tag": "x"}, {"zoo:tag": [1, {}]}, {"tag": 1}):
            types = {"@": tag, "i8": 1, "@i8": tag, "numbers": [1], "@numbers": [tag]}
            document = {SET: {"@": tag, "@name": tag, "name": "s", "content-data": {"@": tag, "zoo:types": types}}}
            self.assert_zoo(document)
            self.assertNotIn("tag", self.output("convert", *ZOO, "-f", "json", "-", stdin=document))
            self.assertEqual({d["code"] for d in self.check({"zoo:types": types}, *ZOO)} - {"module-not-found"},
                             set() if "acme:tag" in tag else {"invalid-annotation"})
        self.assert_zoo(data_set({"zoo:types": {"@i8": {"acme:tag": "x"}}}), "invalid-annotation")

    def test_a_recommendation_fails_only_a_strict_run(self):
        self.write("t.yid", data_set(name="s"))
        self.assertIn("[file-name]", self.run_tool("validate", *ZOO, "t.yid").errors)
        self.assert_fails(1, "[file-name]", "validate", *ZOO, "--strict", "t.yid")


class Commands(Case):
    def test_wrap_names_the_exact_schema_and_unwrap_undoes_it(self):
        content = {"zoo:types": {"animal": "zoo-extra:fox"}}
        self.output("yid", "wrap", *ZOO, "--datastore", "running", "--revision", "2026-03-01", "-o", "cfg@2026-03-01.yid", "-", stdin=content)
        self.assertEqual(json.loads(self.read("cfg@2026-03-01.yid")), data_set(
            content, listed("zoo@2026-01-01", "zoo-extra@2026-01-02"), name="cfg", includes_defaults="explicit",
            datastore="ietf-datastores:running", revision=[{"date": "2026-03-01"}]))
        self.output("validate", *ZOO, "--strict", "cfg@2026-03-01.yid")
        self.assertEqual(self.json_output("yid", "unwrap", *ZOO, "cfg@2026-03-01.yid"), content)
        self.assert_fails(2, "--revision", "yid", "wrap", *ZOO, "--revision", "2026-02-30", "-", stdin=content)

    def test_the_header_comes_from_the_options(self):
        wrapped = self.json_output("yid", "wrap", *ZOO, "--name", "n", "--description", "d", "--contact", "c", "--organization", "o",
                                   "--timestamp", "2026-03-01T10:00:00Z", "--includes-defaults", "trim", "-", stdin=CONTENT)
        self.assertEqual(wrapped, data_set(schema=listed("zoo@2026-01-01"), name="n", description=["d"], contact="c", organization="o",
                                           timestamp="2026-03-01T10:00:00Z", includes_defaults="trim"))
        for option in ("--timestamp", "--includes-defaults"):
            self.assert_fails(2, option, "yid", "wrap", *ZOO, option, "some", "-", stdin=CONTENT)

    def test_inline_gives_a_library_where_a_list_would_do(self):
        wrapped = self.json_output("yid", "wrap", *ZOO, "--inline", "-", stdin=CONTENT)
        modules, = wrapped[SET]["content-schema"]["inline-yang-library"]["ietf-yang-library:yang-library"]["module-set"]
        self.assertIn({"name": "zoo", "revision": "2026-01-01", "namespace": "urn:example:zoo", "feature": ["wings"]}, modules["module"])
        self.assertIn("ietf-inet-types", [entry["name"] for entry in modules["import-only-module"]])
        self.assert_zoo(wrapped)

    def test_upgrade_writes_the_encoding_that_it_reads_unless_another_is_named(self):
        old = {SET: {"name": "n", "data": CONTENT}}
        self.assertEqual(self.json_output("yid", "upgrade", *ZOO, "-", stdin=old),
                         data_set(schema=listed("zoo@2026-01-01"), name="n", includes_defaults="explicit"))
        self.assertIn(f"<instance-data-set {SET_NS}>", self.output("yid", "upgrade", *ZOO, "-f", "xml", "-", stdin=old))

    def test_info_escapes_control_characters_only_in_text(self):
        document = data_set(name="n\u009b")
        self.assertEqual(self.json_output("yid", "info", "-f", "json", "-", stdin=document)["name"], "n\u009b")
        self.assertRegex(self.output("yid", "info", "-", stdin=document), r"name +n\\u009b\n")

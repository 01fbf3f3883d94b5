import json
import re

from support import ROOT, ZOO, Case, module, sid_file

GOOD = {"zoo:types": {"text": "é"}}
BAD = '{\n  "zoo:types": {"text": "é", "i8": 300}\n}\n'


class Diagnostics(Case):
    def test_the_text_form(self):
        self.assertEqual(self.run_tool("validate", *ZOO, self.write("d.json", BAD.replace("300", '"3"')), status=1).errors, """\
d.json:2:36: error: a value of type int8 must be a number, not a quoted string [wrong-type]
  at /zoo:types/i8
  2 |   "zoo:types": {"text": "é", "i8": "3"}
    |                                    ^
  hint: write 3 without quotes; --lenient reads it as it is
""")

    def test_all_inputs_are_checked_and_the_worst_status_wins(self):
        self.write("in/good.json", GOOD)
        self.write("in/sub/bad.yid", BAD)
        self.write("in/notes.txt", "not data")
        self.assertEqual([d["file"] for d in self.diagnostics("validate", *ZOO, "absent.json", "in")], ["absent.json", "in/sub/bad.yid"])
        self.run_tool("validate", *ZOO, "in", status=1)
        self.run_tool("validate", *ZOO, "absent.json", "in", status=2)
        self.assertEqual(self.output("validate", *ZOO, "in/good.json"), "")

    def test_max_errors_keeps_the_first(self):
        document = {"zoo:park": {"name": "p", "cage": [{"row": "a", "number": 1}] * 2, "visits": {"total": 1, "age": [-1] * 999}}}
        found = self.check(document, *ZOO, "--max-errors", "3")
        self.assert_codes(found, "duplicate-key", "out-of-range", "out-of-range", "too-many-errors")
        self.assertIn("997 more", found[-1]["message"])
        self.assertEqual((len(self.check(document, *ZOO)), len(self.check(document, *ZOO, "--max-errors", "0"))), (101, 1000))

    def test_control_characters_never_come_out_raw(self):
        name = self.write("a,b\x1b:\n\x9b.json", '{"zoo:types": {"word": "\u009b%\\n::error::x", "\\u001b[2J": 1}}')
        for form in ("text", "json", "csv", "sarif", "github"):
            result = self.run_tool("validate", *ZOO, "-f", form, name, status=1)
            self.assertNotRegex(result.errors + result.stdout.decode(), "[\x00-\x09\x0b-\x1f\x7f-\x9f]")
        lines = result.stdout.decode().splitlines()
        self.assertEqual(len(lines), 2)
        self.assertTrue(lines[0].startswith('::error file=a%2Cb%1B%3A%0A%C2%9B.json,line=1,col=24,title=pattern-mismatch::"\\u009b%25\\n'))

    def test_sarif(self):
        run, = json.loads(self.run_tool("validate", *ZOO, "-f", "sarif", self.write("a b.json", BAD), status=1).stdout)["runs"]
        result, = run["results"]
        self.assertEqual(([rule["id"] for rule in run["tool"]["driver"]["rules"]], result["level"]), ([result["ruleId"]], "error"))
        self.assertEqual(result["locations"][0]["physicalLocation"],
                         {"artifactLocation": {"uri": "a%20b.json"}, "region": {"startLine": 2, "startColumn": 36}})

    def test_csv_and_metrics(self):
        rows, metrics = (self.run_tool("validate", *ZOO, "-f", form, self.write("=d.json", BAD), "=d.json", status=1).stdout.decode().splitlines() for form in ("csv", "prometheus"))
        self.assertEqual(rows[1], "'=d.json,2,36,error,out-of-range,/zoo:types/i8,300 is outside the range -128..127,")
        self.assertEqual(metrics[2:], ['yangsmith_diagnostics{code="out-of-range",severity="error"} 2'])

    def test_the_version_names_libyang(self):
        self.assertRegex(self.output("--version"), r"\Ayangsmith \d+\.\d+\.\d+\nlibyang [23]\.\d+\.\d+\n\Z")

    def test_every_code_is_in_the_docs(self):
        statuses = {"success": "warning", "invalid": "1", "failed": "2", "": "note"}
        codes = re.findall(r'(?:CODE|NOTE)\(\w+, "(.*?)", (?:(\w+), )?"(.*)"\)', (ROOT / "lib/io/codes.def").read_text())
        rows = re.findall(r"^\| `([\w-]+)` \| (note|warning|1|2) \| (.*) \|$", (ROOT / "docs/diagnostics.md").read_text(), re.M)
        self.assertGreater(len(codes), 50)
        self.assertEqual(rows, [(name, statuses[status], summary) for name, status, summary in codes])

    def test_a_result_of_another_kind_never_replaces_an_input(self):
        files = {"m.yang": module("m", "leaf a { type int8; }"), "in/a.json": '{"m:a": 1}'}
        for name, text in files.items():
            self.write(name, text)
        self.output("sid", "assign", "--range", "1000:9", "m.yang")
        files["m.sid"] = self.read("m.sid")
        for line in ("validate -p . -o in/a.json in/a.json", "validate -p . -f json -o in/a.json in", "sid list -o m.sid ./m.sid",
                     "sid update -o m.yang m.sid m.yang", "convert -s m.sid -f xml -o m.sid in/a.json", "entitlements list -o in/a.json in"):
            self.assert_fails(2, "would replace the input", *line.split())
        self.assert_fails(2, "expected data", "validate", "-o", "in/a.json", "--max-errors", "1", "-t", "x", "in/a.json")
        self.assert_fails(2, "takes FILE", "validate", "-o", "in/a.json")
        self.assertEqual({name: self.read(name) for name in files}, files)

    def test_the_extension_of_the_output_gives_the_format(self):
        self.write("m.sid", sid_file("m", {"/m:a": 1000}))
        for options, start in (("a.csv", "sid,"), ("a.JSON", "{"), ("a.h", "/*"), ("a.json -f csv", "sid,")):
            self.output("sid", "list", "m.sid", "-o", *options.split())
            self.assertEqual(self.read(options.split()[0])[:len(start)], start)

    def test_usage_errors(self):
        for words, arguments in (('did you mean "validate"', ["valdate", "x"]), ('did you mean "--strict"', ["validate", "--strikt", "x"]),
                                 ('did you mean "--strict"', ["validate", "-strict", "x"]), ('"--help"', ["help"]), ('"--version"', ["-v"]), ('"pkg resolve"', ["resolve"]),
                                 ("takes FILE...", ["validate"]), ("expected data, config", ["validate", "-t", "x", "f"]),
                                 ("contradict", ["validate", "--partial", "--complete", "f"]), ("add -f", ["convert", "f"]),
                                 ("no such folder", ["validate", "-p", "absent", "f"]), ("Commands:", ["yid"]),
                                 ("envelopes are recognised", ["validate", "-t", "nc-rpc", "f"]), ("demand nothing", ["validate", "-e", "f"]),
                                 ("one input", ["convert", "-f", "xml", "-o", "out", "a", "b"])):
            self.assert_fails(2, words, *arguments)
        self.assertIn("--bare PATH", self.output("convert", "--help"))


class Arguments(Case):
    def test_a_value_may_be_joined_to_its_option_or_look_like_one(self):
        self.write("d.json", GOOD)
        for options in (("-f", "hex"), ("-fhex",), ("--format", "hex"), ("--format=hex",)):
            for order in ((*options, "d.json"), ("d.json", *options)):
                self.assertRegex(self.output("convert", *ZOO, *order, env={"POSIXLY_CORRECT": "1"}), r"\A(?i:a1)")
        self.run_tool("convert", *ZOO, "-f", "json", "-o", "--strict", "d.json")
        self.assertEqual(json.loads(self.read("--strict")), GOOD)

    def test_operands_are_taken_as_they_are(self):
        names = ["[a,b]", "++", "convert", "a=b", "--help", "-p", "--"]
        result = self.run_tool("validate", "-f", "json", *names[:4], "--", *names[4:], status=2)
        self.assertEqual([d["file"] for d in json.loads(result.stdout)["diagnostics"]], names)

    def test_a_malformed_option_is_named(self):
        for arguments, words in ((("x", "-p"), "-p needs a value"), (("x", "--path"), "--path needs a value"),
                                 (("--strict=no", "x"), "--strict takes no value"), (("--max-errors=", "5", "x"), "empty value"),
                                 (("--depfile", "", "x"), "empty value"), (("--dep-target", "t", "x"), "goes with --depfile"),
                                 (("--form", "x"), 'did you mean "--format"'), (("--he", "x"), 'did you mean "--help"'),
                                 (("--stric", "x"), 'did you mean "--strict"'), (("--pat", "x"), "unknown option --pat"),
                                 (("-Wh", "x"), "unknown option -Wh"), (("--bogus", "--", "-h"), "unknown option --bogus"),
                                 (("--version",), "unknown option --version")):
            self.assert_fails(2, words, "validate", *arguments)

    def test_help_is_given_whatever_else_is_wrong(self):
        for arguments in (("sid", "list", "--bogus", "--help"), ("-h", "sid", "list")):
            self.assertEqual(self.output(*arguments), self.output("sid", "list", "--help"))


class Input(Case):
    def test_files_as_people_save_them_read_like_clean_ones(self):
        for clean in (BAD, '<?xml version="1.0" encoding="UTF-8"?>\n<types xmlns="urn:example:zoo"><text>é</text><i8>300</i8></types>\n'):
            expected = self.check(clean, *ZOO)
            self.assert_codes(expected, "out-of-range")
            forms = [clean.encode(name) for name in ("utf-8-sig", "utf-16", "utf-16-be", "utf-16-le", "utf-32")]
            for form in forms + [clean.replace("\n", "\r\n"), clean.replace("\n", "\r")]:
                self.assertEqual(self.check(form, *ZOO), expected, form)
        latin = '<?xml version="1.0" encoding="ISO-8859-1"?><types xmlns="urn:example:zoo"><text>é</text></types>'.encode("latin-1")
        self.assertEqual(self.json_output("convert", *ZOO, "-f", "json", "-", stdin=latin), GOOD)

    def test_folded_lines_are_joined_and_positions_are_those_in_the_file(self):
        for mark, lead in (("\\", "  "), ("\\\\", " \\")):
            folded = f"=== NOTE: '{mark}' line wrapping per RFC 8792 ===\n\n" + '{"zoo:types": {"word": "ab\\\n' + lead + 'cd", "i8": 300}}'
            found, = self.assert_zoo(folded, "out-of-range")
            self.assertEqual((found["line"], found["column"]), (4, 14))

    def test_what_cannot_be_read_gets_its_cause(self):
        for content, place, words in (
                (BAD.encode("cp1252"), "2:26", "code page"), ("", "1:1", "empty"), ('{"zoo:types": {"i8": 1,}}', "1:23", "trailing comma"),
                ('{\n// note\n}', "2:1", "no comments"), ("{'a': 1}", "1:2", "double quotes"), ('{"zoo:types": {}} {}', "1:19", "one JSON object"),
                ('{"zoo:types": {"i8": 01}}', "1:22", "leading zeros"), ('{"zoo:types": {"text": "a" "i8": 1}}', "1:28", "comma missing"),
                ('{"zoo:types": {"text": "a":"b"}}', "1:27", "expected"), ('{"zoo:types": {"text": "\\ud800"}}', "1:25", "surrogate"),
                ('{"zoo:types": {"unknown": [1, }}', "1:31", "expected a value"), ("[]", "1:1", "must be a JSON object"),
                ('{"zoo:loose": {"raw": ' + "[" * 9999 + "]" * 9999 + "}}", "1:277", "nested"), (b"\x1f\x8b\x08", "1:1", "gzip"),
                ("```json\n{}\n```", "1:1", "code fence"), (b"\xa1\x01", "2", "cut off"), (b"\xa0\n", "1", "line end")):
            with self.subTest(content[:50]):
                self.assertIn(f"<stdin>:{place}: error", self.assert_fails(1, words, "validate", *ZOO, "-", stdin=content))

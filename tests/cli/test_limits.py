"""Input beyond the stated limits is refused within 2 GiB of address space, and input just within them is not."""
import json
import os
import resource
import subprocess
import unittest

from support import SANITIZED, YANGSMITH, Case, module


def cap_memory():
    if not SANITIZED:
        resource.setrlimit(resource.RLIMIT_AS, (2 << 30, 2 << 30))


def chain(count, first, link):
    """`link` has the number of a definition as {0}, and that of the one before it as {1}."""
    return first + "\n".join(link.format(n + 1, n) for n in range(count))


class Limits(Case):
    def verdict(self, *arguments, **options):
        return [d["code"] for d in self.diagnostics("validate", *arguments, preexec_fn=cap_memory, **options)]

    def assert_module(self, body, *codes):
        self.assertEqual(self.verdict(self.write("m.yang", module("m", body))), list(codes), body[:200])

    def test_a_file_that_is_too_large_is_not_read(self):
        os.truncate(self.folder / self.write("huge.json", "{"), 3 << 30)
        self.assertEqual(self.verdict("huge.json"), ["limit-exceeded"])

    @unittest.skipIf(SANITIZED, "a sanitizer needs the address space")
    def test_a_small_job_takes_little_address_space(self):
        self.write("m.yang", module("m", "leaf a { type int8; }"))
        for kind, size in ((resource.RLIMIT_AS, 32 << 20), (resource.RLIMIT_DATA, 16 << 20)):
            self.assertEqual(self.output("convert", "-f", "json", "--compact", "-", stdin={"m:a": 1},
                                         preexec_fn=lambda: resource.setrlimit(kind, (size, size))), '{"m:a":1}\n')

    def test_an_endless_pipe_that_starts_wrongly_is_not_read_on(self):
        self.write("m.yang", module("m", "anyxml a;"))
        validate = ("validate", "-")
        for command, piece, code in (
                (validate, b"y\n", "unknown-format"), (validate, b"\0", "unknown-format"), (validate, b'{"m:a": 1}\n', "json-syntax"),
                (validate, '{"m:a": 1}'.encode("utf-16-le"), "json-syntax"), (validate, b"<!DOCTYPE a>", "xml-syntax"),
                (validate, b"[", "limit-exceeded"), (validate, b"<a>", "limit-exceeded"), (validate, b"<a></b>", "xml-syntax"),
                (validate, b"\xa1\x63m:a\x01", "cbor-syntax"), (validate, b"\xa1", "limit-exceeded"), (("yid", "upgrade", "-"), b"y", "unknown-format"),
                (("sid", "list", "-"), b"y", "json-syntax"), (("sid", "assign", "--count", "/dev/stdin"), b"y", "unknown-format"),
                (("pkg", "resolve", "/dev/stdin"), b"[", "limit-exceeded")):
            with subprocess.Popen([YANGSMITH, *command], stdin=subprocess.PIPE, stderr=subprocess.PIPE, cwd=self.folder, bufsize=0) as tool:
                with self.assertRaises(BrokenPipeError, msg=piece):
                    for _ in range(64):
                        tool.stdin.write(piece * ((1 << 17) // len(piece)))
                self.assertIn(f"[{code}]", tool.stderr.read().decode(), (command, piece))

    def test_an_endless_pipe_or_record_with_no_fault_is_refused_before_memory_runs_out(self):
        for options, start, piece in (((), b'{"m:a":[', b"1,\n"), ((), b"<a>", b"<b/>"), (("--seq",), b'{"m:a":[', b"1,"),
                                      (("--seq",), b"\xa1\x63m:a\x7f", b"\x78\xff" + b"a" * 255)):
            with subprocess.Popen([YANGSMITH, "validate", *options, "-"], stdin=subprocess.PIPE, stderr=subprocess.PIPE, bufsize=0,
                                  preexec_fn=cap_memory) as tool:
                sent, block = tool.stdin.write(start), piece * ((1 << 20) // len(piece))
                with self.assertRaises(BrokenPipeError, msg=piece):
                    while sent < 264 << 20:
                        sent += tool.stdin.write(block)
                self.assertGreater(sent, 256 << 20)
                self.assertRegex(tool.stderr.read().decode(), r"^<stdin>: error: .* 256 MiB.* \[limit-exceeded]")
            self.assertEqual(tool.returncode, 1)

    def test_a_long_pipe_may_be_cut_anywhere_for_that_look(self):
        self.write("m.yang", module("m", "anyxml a; leaf s { type string; }"))
        long = "é" * 300_000
        cbor = b"\xa1\x63m:s\x7a" + (600_000).to_bytes(4, "big") + long.encode()
        for document in ({"m:s": long}, " " * 600_000 + "{}", json.dumps({"m:s": long}).encode("utf-16"), f'<s xmlns="urn:m">{long}</s>',
                         f'<!--{long}--><s xmlns="urn:m"/>', f'<s xmlns="urn:m"><![CDATA[{long}]]></s>', cbor, cbor.hex(),
                         f'<s xmlns="urn:m"><![CDATA[<!DOCTYPE html>{long}]]></s>',
                         b"\xd9\xd9\xf7\xa1\x63m:a" + b"\x81" * 255 + b"\x7f" + cbor[5:] + b"\xff",
                         f"/* {long} */" + module("n"), module("n", f'description "{long}";'),
                         *(" " * shift + json.dumps({"m:a": [True, "\U0001f600"] * 15_000}) for shift in range(0, 22, 3))):
            self.assertEqual(self.verdict("-", stdin=document), [], str(document)[:40])
        self.assertEqual(self.verdict("-", stdin='<s xmlns="urn:m"/>]]>]]>' + " " * 600_000), ["stray-text"])

    def test_nesting(self):
        self.write("m.yang", module("m", "anyxml a;"))
        for make in (lambda n: '{"m:a":' + "[" * n + "]" * n + "}", lambda n: '<a xmlns="urn:m">' + "<b>" * n + "</b>" * n + "</a>",
                     lambda n: b"\xa1\x63m:a" + b"\x81" * n + b"\x00", lambda n: b"\xa1\x63m:a" + b"\xc6" * n + b"\x00"):
            self.assertEqual([self.verdict("-", stdin=make(n)) for n in (250, 1_000_000)], [[], ["limit-exceeded"]], make(2))
        self.assertEqual(self.verdict("--from", "diag", "-", stdin="[" * 1_000_000), ["limit-exceeded"])
        self.assert_module("container c {" * 100_000, "limit-exceeded")

    def test_a_cbor_length_is_not_trusted(self):
        self.write("m.yang", module("m", "anyxml a;"))
        for head in (b"\x5b", b"\x7b", b"\x9b", b"\xbb"):
            for length in (2**31 - 1, 2**64 - 1):
                self.assertEqual(self.verdict("-", stdin=b"\xa1\x63m:a" + head + length.to_bytes(8, "big")), ["cbor-syntax"])

    def test_the_first_value_that_is_too_hard_for_its_pattern_ends_the_reading(self):
        self.write("m.yang", module("m", "leaf-list a { type union { type string { pattern '(a|aa)*(a|b)*(a|aa)*[cd]'; } type string; } }"))
        found, = self.diagnostics("validate", "-", stdin={"m:a": ["c"] + ["a" * 60 + "c" + str(n) for n in range(20_000)]}, preexec_fn=cap_memory)
        self.assertEqual((found["code"], found["line"], found["path"]), ("limit-exceeded", 4, "/m:a[2]"))

    def test_chains_of_definitions(self):
        for first, link in (("grouping g0 { leaf a { type int8; } }", "grouping g{0} {{ uses g{1}; }}"),
                            ("typedef t0 { type int8; }", "typedef t{0} {{ type m:t{1}; }}"),
                            ("identity i0;", "identity i{0} {{ base i{1}; }}"), ("feature f0;", "feature f{0} {{ if-feature f{1}; }}")):
            self.assert_module(chain(200, first, link))
            lines = chain(20_000, first + "\n", link).splitlines()
            self.assert_module("".join(lines), "limit-exceeded")
            self.assert_module("".join(reversed(lines)), "limit-exceeded")

    def test_definitions_that_multiply(self):
        for first, link in (("grouping g0 { leaf a { type int8; } }", "grouping g{0} {{ container a {{ uses g{1}; }} container b {{ uses g{1}; }} }}"),
                            ("typedef t0 { type int8; }", "typedef t{0} {{ type union {{ type t{1}; type t{1}; }} }}"),
                            ("identity a0; identity b0;", "identity a{0} {{ base a{1}; base b{1}; }} identity b{0} {{ base a{1}; base b{1}; }}")):
            self.assert_module(chain(8, first, link))
            self.assert_module(chain(40, first, link), "limit-exceeded")

    def test_groupings_of_one_name_are_told_apart_by_their_scopes(self):
        large = "".join(f"leaf a{n} {{ type int8; }}" for n in range(2100))
        self.assert_module("".join(f"container c{n} {{ grouping g {{ {'leaf a { type int8; }' if n else large} }} uses g; }}" for n in range(1000)))
        harmless = chain(40, "grouping g0;", "grouping g{0};")
        doubling = chain(40, "grouping g0 { leaf a { type int8; } }", "grouping g{0} {{ container a {{ uses g{1}; }} container b {{ uses g{1}; }} }}")
        self.assert_module(f"container x {{ {harmless} }} container y {{ {doubling} uses g40; }}", "limit-exceeded")

    def test_xml_that_invites_quadratic_work(self):
        self.write("m.yang", module("m", "anyxml a;"))
        declarations = " ".join(f'xmlns:p{n}="urn:{n}"' for n in range(50_000))
        self.assertEqual(self.verdict("-", stdin=f'<a xmlns="urn:m" {declarations}>' + "<p7:b/>" * 50_000 + "</a>"), [])
        self.assertEqual(self.verdict("-", stdin='<a xmlns="urn:m"><!--' + "x" * (100 << 20) + "--></a>"), [])
        self.assertEqual(self.verdict("-", stdin=f'<a xmlns="urn:{"x" * 2000}"/>'), ["limit-exceeded"])

    def test_a_chain_of_imports(self):
        for n in range(1100):
            self.write(f"m{n}.yang", module(f"m{n}", f"import m{n - 1} {{ prefix p; }}" if n else ""))
        self.assertEqual([self.verdict(f"m{n}.yang") for n in (300, 1099)], [[], ["limit-exceeded"]])

    def test_class_subtraction_without_end(self):
        self.write("m.yang", module("m", "leaf a { type string { pattern '" + "[a-" * 100_000 + "[a]" + "]" * 100_000 + "'; } }"))
        self.assertEqual(self.verdict("-", stdin={"m:a": "a"}), ["invalid-module"])

    def test_feature_expressions_that_crash_libyang(self):
        self.write("m.yang", module("m", """feature f; feature g; leaf a { if-feature "not (not f)"; type int8; }
                                            leaf b { if-feature "not ((not f) and g)"; type int8; }"""))
        for features, known in (("f", "ab"), ("", "b"), ("g", ""), ("f,g", "ab")):
            self.assertEqual("".join(leaf for leaf in "ab" if not self.verdict("-F", "m:" + features, "-", stdin={"m:" + leaf: 1})), known)
        self.assert_module('feature f; leaf a { if-feature ")f("; type int8; }', "invalid-module")

    def test_more_schemas_than_libyang_can_hold_at_once(self):
        for n in range(1100):
            self.write(f"models/m{n}.yang", module(f"m{n}", "leaf a { type int8; }"))
            self.write(f"data/{n}.json", json.dumps({f"m{n}:a": 300 if n == 999 else 1}))
        self.assertEqual(self.verdict("-p", "models", "data"), ["out-of-range"])

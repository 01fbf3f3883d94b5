"""Data, packages and modules that are pasted from a draft."""
import json

from packages import package_file
from support import ZOO, Case

BREAK = "\n\nAuthor        Expires 1 January 2030        [Page 7]\n\f\nInternet-Draft     Example     July 2029\n\n\n"
HEADER = "=== NOTE: '\\' line wrapping per BCP XX (RFC XXXX) ===\n"


class Pasted(Case):
    def places(self, *arguments):
        return [(d["code"], d["line"]) for d in self.diagnostics("validate", *arguments)]

    def test_a_value_is_whole_after_a_page_break(self):
        for text in ('{"zoo:types": {"text": "a\\\n' + BREAK + '   b"}}', '<types xmlns="urn:example:zoo"><text>a\\\n' + BREAK + " b</text></types>"):
            result = self.run_tool("convert", *ZOO, "-f", "json", "-", stdin=HEADER + text)
            self.assertEqual(json.loads(result.stdout), {"zoo:types": {"text": "ab"}})
            self.assertIn("<stdin>:5:1: warning: skipped a page break", result.errors)

    def test_valid_text_that_looks_like_a_page_break_stays(self):
        text = "a\n" + BREAK.replace("\f", "") + "b"
        self.assertEqual(self.json_output("convert", *ZOO, "-f", "json", "-", stdin=f'<types xmlns="urn:example:zoo"><text>{text}</text></types>'),
                         {"zoo:types": {"text": text}})

    def test_a_fault_in_a_module_is_on_its_printed_line(self):
        text = '<CODE BEGINS> file "m.yang"\nmodule m { namespace "urn:m"; prefix m;\n' + BREAK + "leaf a { type absent; }\n}\n<CODE ENDS>\n"
        for line_end in ("\n", "\r\n"):
            self.write("m.yang", text.replace("\n", line_end))
            self.assertEqual(sorted(self.places("m.yang")), [("invalid-module", 10), ("stray-text", 1), ("stray-text", 5)])
            self.assertEqual(self.places("-p", ".", self.write("d.json", {"m:a": 1})), [("invalid-module", 10)])

    def test_a_fault_in_a_package_is_on_its_printed_line(self):
        text = json.dumps(package_file("p@1.0.0", timestamp="never")).replace('"timestamp"', "\n" + BREAK + '"timestamp"')
        self.write("p@1.0.0.ypkg", text)
        self.assertEqual(self.places("p@1.0.0.ypkg"), [("stray-text", 4), ("invalid-date", 9)])

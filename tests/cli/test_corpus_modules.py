import re

from support import CORPUS, Case, needs_corpus


@needs_corpus
class PublishedModules(Case):
    def test_every_published_module_compiles(self):
        self.assertGreater(len(list((CORPUS / "modules").glob("*.yang"))), 250)
        found = self.diagnostics("validate", CORPUS / "modules")
        self.assertEqual([d for d in found if d["severity"] == "error"], [])

    def test_a_structure_with_leafrefs_into_the_data_tree_holds_data(self):
        signal = {"ietf-dots-signal-channel:dots-signal": {"scope": [{"target-protocol": [6], "lifetime": "soon"}]}}
        found = self.check(signal, "-p", CORPUS / "modules")
        self.assertEqual([d["path"] for d in found], ["/ietf-dots-signal-channel:dots-signal/scope[1]/lifetime"])

    def test_a_routers_hello_and_library_name_every_missing_module(self):
        present = {path.stem for path in (CORPUS / "modules").glob("*.yang")}
        for name, pattern in (("hello.xml", r"module=([\w.-]+)(?:&amp;revision=([\d-]+))?"),
                              ("modules-state-reply.xml", r"<module>\s*<name>(.*?)</name>\s*<revision(?:>(.*?)<|/)")):
            with self.subTest(name):
                file = CORPUS / "devices" / name
                listed = {f"{m}@{r}" if r else m for m, r in re.findall(pattern, file.read_text())}
                errors = self.run_tool("validate", "-p", CORPUS / "modules", "-Y", file, "-", stdin={}, status=2).errors
                named = set(re.findall(r"cannot find module ([\w.@-]+)", errors))
                self.assertGreater(len(listed), 300)
                self.assertEqual(listed - present - named, set())
                self.assertEqual(named & present, set())

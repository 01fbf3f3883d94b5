"""The rules of docs/architecture.md that a compiler does not enforce."""
import re
import unittest

from support import ROOT

FOLDERS = re.findall(r"^\| `lib/(\w+)/`", (ROOT / "docs/architecture.md").read_text(), re.M)


def sources(folder):
    found = {path: path.read_text() for path in (ROOT / folder).rglob("*.?pp")}
    assert found, folder
    return found.items()


class Layout(unittest.TestCase):
    def test_a_folder_uses_only_those_above_it(self):
        self.assertEqual({path.name for path in (ROOT / "lib").iterdir() if path.is_dir()}, {"include", *FOLDERS})
        for position, folder in enumerate(FOLDERS):
            for path, text in sources("lib/" + folder):
                self.assertLessEqual(set(re.findall(r'#include "(\w+)/', text)), set(FOLDERS[:position + 1]), path)

    def test_the_tool_includes_only_public_headers(self):
        self.assertEqual([path for path, text in sources("tools") if re.search(r'#include ".*/', text)], [])

    def test_threads_libyang_and_options_each_have_their_place(self):
        for pattern, place in ((r"std::jthread|std::async|pthread_create", "util/parallel.cpp"), ("<libyang/", "compile/"),
                               (r'"[^"\n]*(?<=[ "])--(?!structure|yang-data|copy-|probe)[a-z][^"\n]*"', "io/hints.hpp")):
            users = [str(path) for path, text in sources("lib") if re.search(pattern, text)]
            self.assertTrue(users)
            self.assertEqual([path for path in users if f"/lib/{place}" not in path], [])

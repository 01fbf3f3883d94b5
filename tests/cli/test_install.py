"""What `cmake --install` gives, after the prefix has been moved."""
import os
import re
import shutil
import subprocess
import tempfile
from pathlib import Path

from support import ROOT, YANGSMITH, Case

PAGES = ("validate", "convert", "yid", "sid", "pkg", "entitlements")


def shell(*command, **options):
    result = subprocess.run(list(map(str, command)), stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True, **options)
    if result.returncode != 0:
        raise AssertionError(f"{command}\n{result.stdout}")
    return result.stdout


class Installed(Case):
    @classmethod
    def setUpClass(cls):
        scratch = tempfile.TemporaryDirectory()
        cls.addClassCleanup(scratch.cleanup)
        shell("cmake", "--install", Path(YANGSMITH).parent, "--prefix", Path(scratch.name, "first"))
        cls.prefix = Path(scratch.name, "first").rename(Path(scratch.name, "moved"))
        cls.library, = cls.prefix.glob("lib*/**/libyangsmith.so")
        cls.examples = cls.prefix / "share/doc/yangsmith/examples"

    def test_the_program_finds_its_own_library(self):
        self.assertIn(f"=> {self.prefix}/", shell("ldd", self.prefix / "bin/yangsmith"))
        self.assertEqual(shell(self.prefix / "bin/yangsmith", "validate", "--strict", self.examples / "greenhouse-1.yid", cwd=self.folder), "")
        for name in ("yangsmith/yang/ietf-sid-file@2024-07-31.yang", "bash-completion/completions/yangsmith",
                     "zsh/site-functions/_yangsmith", "fish/vendor_completions.d/yangsmith.fish"):
            self.assertTrue((self.prefix / "share" / name).is_file(), name)

    def test_no_library_is_loaded_from_the_current_folder(self):
        for name in ("libc.so.6", "libstdc++.so.6", "libyang.so.2", "libyang.so.3"):
            self.write(name, "no library")
        for program in (YANGSMITH, self.prefix / "bin/yangsmith"):
            self.assertIn("libyang", shell(program, "--version", cwd=self.folder))

    def test_only_what_the_headers_declare_is_exported(self):
        declared = set(re.findall(r"\w+", "".join(path.read_text() for path in self.prefix.glob("include/yangsmith/*"))))
        symbols = [line.split(" ", 2)[2] for line in shell("nm", "-DC", "--defined-only", self.library).splitlines()]
        self.assertGreater(len(symbols), 30)
        for symbol in symbols:
            name = re.fullmatch(r"(?:[a-z ]+ for )?yangsmith::([\w:~=]+)(?:\[abi:\w+\])?(?:\(.*)?", symbol)
            self.assertTrue(name and set(re.findall(r"\w+", name[1])) <= declared and "Destination::" not in symbol, symbol)

    def test_the_example_builds_with_cmake(self):
        shell("cmake", "-G", "Ninja", "-S", self.examples / "library", "-B", self.folder, f"-DCMAKE_PREFIX_PATH={self.prefix}")
        shell("cmake", "--build", self.folder)
        self.assertEqual(shell(self.folder / "to_xml", self.examples / "gateway.json"), self.output("convert", "-f", "xml", self.examples / "gateway.json"))
        shutil.copy(self.examples / "example-gateway.yang", self.folder)
        wrong = subprocess.run(["./to_xml", self.write("wrong.json", {"example-gateway:gateway": {}})], cwd=self.folder, capture_output=True, text=True)
        self.assertEqual((wrong.returncode, wrong.stdout, "[missing-mandatory]" in wrong.stderr), (1, "", True))

    def test_all_headers_compile_with_pkg_config(self):
        flags = shell("pkg-config", "--cflags", "--libs", "yangsmith", env=os.environ | {"PKG_CONFIG_PATH": str(self.library.parent / "pkgconfig")}).split()
        includes = "".join(f"#include <yangsmith/{path.name}>\n" for path in self.prefix.glob("include/yangsmith/*"))
        self.write("all.cpp", includes + "int main() { return yangsmith::version().empty(); }")
        shell("c++", "-std=c++20", "-Wall", "-Wextra", "-Werror", "all.cpp", *flags, cwd=self.folder)
        shell("./a.out", cwd=self.folder, env={"LD_LIBRARY_PATH": str(self.library.parent)})

    def test_the_manuals_are_clean_and_have_every_option_of_the_source(self):
        shown = ""
        for name in ("yangsmith", *(f"yangsmith-{page}" for page in PAGES)):
            page = self.prefix / f"share/man/man1/{name}.1"
            self.assertEqual(shell("mandoc", "-Tlint", page), "")
            text = re.sub(".\b", "", shell("mandoc", "-Tascii", page))
            self.assertRegex(text, r"(?ms)^EXAMPLES\n +yangsmith .*^OPTIONS$.*^EXIT STATUS$.*^ENVIRONMENT$")
            shown += text.partition("\nOPTIONS\n")[2]
        source = "".join(path.read_text() for path in ROOT.glob("tools/yangsmith/*.cpp"))
        options = set(re.findall(r'[",](--[a-z][a-z-]+)(?=[",])', source))
        self.assertGreater(len(options), 60)
        self.assertEqual(options - set(re.findall(r"--[a-z-]+", shown)), set())
        for script in (self.prefix / "share").glob("*/*/*yangsmith*"):
            if "completion" in str(script.relative_to(self.prefix)) or script.name == "_yangsmith":
                self.assertEqual(options - set(re.findall(r"--[a-z-]+", script.read_text().replace("-l ", "--"))), set(), script)

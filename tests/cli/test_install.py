"""What `cmake --install` gives, after the prefix has been moved."""
import os
import re
import shutil
import subprocess
import tempfile
from pathlib import Path

from support import YANGSMITH, Case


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
                     "zsh/site-functions/_yangsmith", "fish/vendor_completions.d/yangsmith.fish", "man/man1/yangsmith.1", "man/man1/yangsmith-sid.1"):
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
        self.assertRegex(shell(self.folder / "uplinks", self.examples / "gateway.json"), r"^\S+ is at line \d+ of .*gateway.json\n")
        shutil.copy(self.examples / "example-gateway.yang", self.folder)
        wrong = subprocess.run(["./to_xml", self.write("wrong.json", {"example-gateway:gateway": {}})], cwd=self.folder, capture_output=True, text=True)
        self.assertEqual((wrong.returncode, wrong.stdout, "[missing-mandatory]" in wrong.stderr), (1, "", True))

    def test_all_headers_compile_with_pkg_config(self):
        flags = shell("pkg-config", "--cflags", "--libs", "yangsmith", env=os.environ | {"PKG_CONFIG_PATH": str(self.library.parent / "pkgconfig")}).split()
        includes = "".join(f"#include <yangsmith/{path.name}>\n" for path in self.prefix.glob("include/yangsmith/*"))
        self.write("all.cpp", includes + "int main() { return yangsmith::version().empty(); }")
        shell("c++", "-std=c++20", "-Wall", "-Wextra", "-Werror", "all.cpp", *flags, cwd=self.folder)
        shell("./a.out", cwd=self.folder, env={"LD_LIBRARY_PATH": str(self.library.parent)})

"""The schema cache never changes a result."""
import os
import resource
import shutil
import subprocess
from concurrent.futures import ThreadPoolExecutor

from support import AS_USER, YANGSMITH, Case, module

# 30,000 nodes, which take long enough to compile that they are stored.
GROUPINGS = "grouping g0 { leaf x { type int8; } leaf y { type int8; } }" + "".join(
    f"grouping g{n} {{" + "".join(f"container c{i} {{ uses g{n - 1}; }}" for i in range(10)) + "}" for n in range(1, 5))


def limit(most, revision="2020-01-01"):
    return module("limit", f'typedef level {{ type int8 {{ range "1..{most}"; }} }}', revision)


class Cache(Case):
    def setUp(self):
        super().setUp()
        self.write("models/limit.yang", limit(5))
        self.write("models/big.yang", module("big", "import limit { prefix l; } " + GROUPINGS + """
            container top { uses g4; } leaf level { type l:level; must ". != 3"; }"""))
        self.write("data.json", {"big:level": 7})

    def stored(self):
        return sorted(self.cache.glob("*"))

    def verdict(self, *options, **more):
        result = self.run_tool("validate", "-p", "models", *options, "data.json", status=None, **more)
        return result.returncode, result.errors

    def test_a_schema_is_stored_once_and_then_read(self):
        plain = self.verdict("--no-cache")
        self.assertEqual((plain[0], self.cache.exists()), (1, False))
        self.assertEqual(self.verdict(), plain)
        file, = self.stored()
        self.assertEqual(self.cache.stat().st_mode & 0o777, 0o700)
        os.utime(file, (1, 1))
        before = file.stat().st_ino
        with file.open("rb"):
            self.assertEqual(self.verdict(), plain)
            self.assertEqual((self.stored(), file.stat().st_ino), ([file], before))
        self.assertGreater(file.stat().st_mtime, 1)

    def test_the_environment_says_where_it_is(self):
        home = str(self.folder / "home")
        for variables, place in (({"YANGSMITH_CACHE": "off"}, None), ({"XDG_CACHE_HOME": home + "/x"}, "x/yangsmith"),
                                 ({"XDG_CACHE_HOME": "relative"}, ".cache/yangsmith")):
            self.verdict(env={"YANGSMITH_CACHE": "", "HOME": home} | variables)
            self.assertEqual([str(file.parent) for file in self.folder.rglob("*.schema")], [f"{home}/{place}"] if place else [])
            shutil.rmtree(home, ignore_errors=True)

    def test_an_edit_of_the_same_size_and_time_is_seen(self):
        self.assertEqual(self.verdict()[0], 1)
        path = self.folder / "models/limit.yang"
        before = path.stat()
        path.write_text(limit(9))
        os.utime(path, ns=(before.st_atime_ns, before.st_mtime_ns))
        self.assertEqual(self.verdict(), (0, ""))

    def test_a_newer_revision_and_other_options_are_seen(self):
        self.assertEqual(self.verdict()[0], 1)
        self.write("models/more/limit@2021-01-01.yang", limit(9, "2021-01-01"))
        self.assertEqual(self.verdict(), (0, ""))
        self.assertEqual(self.verdict("-m", "limit@2020-01-01")[0], 1)

    def test_a_module_that_is_named_as_a_file_is_found_again(self):
        for _ in range(2):
            self.verdict("-m", "models/big.yang")
        self.assertEqual(len(self.stored()), 1)

    def test_a_damaged_file_is_replaced(self):
        plain = self.verdict()
        file, = self.stored()
        whole = file.read_bytes()
        middle = len(whole) // 2
        for damaged in (b"", whole[:20], whole[:middle], whole[:middle] + bytes([whole[middle] ^ 1]) + whole[middle + 1:]):
            file.write_bytes(damaged)
            self.assertEqual(self.verdict(), plain)
            self.assertGreater(file.stat().st_size, middle)
            self.assertNotEqual(file.read_bytes(), damaged)

    def test_a_file_is_of_no_use_under_the_name_of_another(self):
        plain = self.verdict()
        strict, = self.stored()
        self.write("models/limit.yang", limit(9))
        self.verdict()
        lax, = set(self.stored()) - {strict}
        shutil.copy(lax, strict)
        self.write("models/limit.yang", limit(5))
        self.assertEqual(self.verdict(), plain)

    def test_a_pipe_or_link_in_place_of_a_file_is_not_written_through(self):
        plain = self.verdict()
        file, = self.stored()
        self.write("mine", "precious")
        for make in (os.mkfifo, lambda path: path.symlink_to(self.folder / "mine")):
            file.unlink()
            make(file)
            self.assertEqual(self.verdict(), plain)
        self.assertEqual(self.read("mine"), "precious")

    def test_a_cache_that_cannot_be_written_only_costs_time(self):
        plain = self.verdict("--no-cache")
        self.assertEqual(self.verdict(env={"YANGSMITH_CACHE": "data.json/below"}), plain)
        self.assertEqual(self.verdict(preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (1000, 1000))), plain)
        self.cache.chmod(0o500)
        done = subprocess.run([*AS_USER, YANGSMITH, "validate", "-p", "models", "data.json"], cwd=self.folder,
                              capture_output=True, text=True)
        self.assertEqual((done.returncode, done.stderr), plain)
        self.assertEqual(self.stored(), [])

    def test_runs_at_the_same_time_agree(self):
        with ThreadPoolExecutor(4) as pool:
            self.assertEqual(set(pool.map(lambda _: self.verdict(), range(6))), {self.verdict("--no-cache")})
        self.assertEqual(len(self.stored()), 1)

    def test_the_files_used_longest_ago_go_when_it_is_full_and_no_others(self):
        self.cache.mkdir()
        older, newer, foreign = (self.cache / name for name in ("a" * 32 + ".schema", "b" * 32 + ".schema", "notes.schema"))
        for age, file in enumerate((foreign, older, newer)):
            with file.open("wb") as sparse:
                sparse.truncate(200 << 20)
            os.utime(file, (age, age))
        self.verdict()
        self.assertEqual([file.exists() for file in (older, newer, foreign)], [False, True, True])
        self.assertEqual(len(self.stored()), 3)

    def test_depfiles_and_warnings_are_the_same_from_the_cache(self):
        self.write("data.json", {"big:level": 1})
        self.write("models/limit.yang", module("limit", "typedef level { type missing; }"))
        runs = [(self.verdict("--lenient", "--depfile", "d", "--dep-target", "ok"), self.read("d")) for _ in range(2)]
        self.assertEqual(runs[0], runs[1])
        self.assertEqual(len(self.stored()), 1)
        self.assertIn("models/limit.yang", runs[1][1])
        self.assertIn("[set-aside]", runs[1][0][1])

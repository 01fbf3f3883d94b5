"""The completions, in the real shells."""
import os
import pty
import re
import select
import shlex
import subprocess

from support import ROOT, Case, needs_extras

SCRIPTS = ROOT / "completions"
# What is typed, and the one word that Tab makes of its last.
CASES = (("vali", "validate"), ("sid up", "update"), ("entitlements expiring --fail", "--fail-on"), ("--vers", "--version"),
         ("validate -t getc", "getconfig"), ("pkg resolve -f mod", "modules"), ("convert --format=cb", "--format=cbor"),
         ("validate --strict -m it", "item@2020-01-01.yang"), ("validate -m item@2", "item@2020-01-01.yang"), ("sid check it", "item.sid"),
         ("pkg diff a it", "item.ypkg"), ("convert -s it", "item.sid"), ("validate -p d", "deep"), ("validate da", "data 1.json"),
         ("yid wrap -o data\\ ", "data 1.json"), ("sid list --rang", "--rang"), ("validate -j da", "da"))


@needs_extras
class Completions(Case):
    def setUp(self):
        super().setUp()
        for name in ("item@2020-01-01.yang", "item.sid", "item.ypkg", "data 1.json", "deep/x"):
            self.write(name, "")
        self.write(".functions/_yangsmith", (SCRIPTS / "yangsmith.zsh").read_bytes())

    def assert_tab_completes(self, shell, setup):
        leader, terminal = pty.openpty()
        self.addCleanup(os.close, leader)
        process = subprocess.Popen(["setsid", "--ctty", *shell], stdin=terminal, stdout=terminal, stderr=terminal, cwd=self.folder,
                                   env={"PATH": os.environ["PATH"], "HOME": str(self.folder), "TERM": "xterm"})
        self.addCleanup(process.wait)
        self.addCleanup(process.kill)
        os.close(terminal)

        def last_word(keys):
            os.write(leader, keys.encode() + b"\n")
            shown = ""
            while not (found := re.search(r"<<(.*?)/?>>.*prompt7", shown, re.S)):
                self.assertTrue(select.select([leader], [], [], 60)[0], shown)
                shown += os.read(leader, 4096).decode()
            return found[1]

        last_word(setup + """; PS1=prompt$((3+4)); yangsmith() { echo "<""<${@: -1}>"">"; }; yangsmith ready""")
        self.assertEqual([(typed, last_word(f"yangsmith {typed}\t").rstrip("=")) for typed, _ in CASES], list(CASES))

    def test_bash(self):
        self.assert_tab_completes(["bash", "--norc", "-i"], f"source {shlex.quote(str(SCRIPTS / 'yangsmith.bash'))}")

    def test_zsh(self):
        self.assert_tab_completes(["zsh", "-f", "-i"], "fpath=($PWD/.functions $fpath); autoload compinit; compinit -u -D")

    def test_fish(self):
        for typed, word in CASES:
            offered = subprocess.run(["fish", "--no-config", "-c", "source $argv[1]; complete -C $argv[2]", SCRIPTS / "yangsmith.fish", "yangsmith " + typed],
                                     cwd=self.folder, env=os.environ | {"HOME": str(self.folder / ".home")}, capture_output=True, text=True, check=True)
            words = [line.split("\t")[0].rstrip("/") for line in offered.stdout.splitlines()]
            self.assertEqual((words, offered.stderr), ([] if typed.endswith(word) else [word], ""), typed)

#!/usr/bin/env python3
"""usage: generate.py YANGSMITH FOLDER. Writes the manuals and the completions into the folder."""
import re
import subprocess
import sys
from pathlib import Path

import completions
from commands import read_command
from manuals import manual

TEMPLATES = Path(__file__).resolve().parents[2] / "completions"


def main(executable: str, folder: Path) -> None:
    program = read_command(executable)
    version = subprocess.run([executable, "--version"], check=True, capture_output=True, text=True).stdout
    (folder / "man1").mkdir(parents=True, exist_ok=True)
    for shell in (completions.bash, completions.zsh, completions.fish):
        name = f"yangsmith.{shell.__name__}"
        table = "\n".join(line for command in program.walk() for line in shell(command))
        (folder / name).write_text(re.sub(r" *# @COMMANDS@", lambda _: table, (TEMPLATES / name).read_text()))
    for command in (*program.subcommands, program):
        (folder / "man1" / f"{'-'.join(command.words)}.1").write_text(manual(command, program, version.splitlines()[0]))


if __name__ == "__main__":
    main(sys.argv[1], Path(sys.argv[2]))

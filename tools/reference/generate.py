#!/usr/bin/env python3
"""usage: generate.py YANGSMITH FOLDER. Writes FOLDER/man and FOLDER/completions from the program's help and docs/."""
import re
import subprocess
import sys
from pathlib import Path

import completions
from commands import read_command
from manuals import ROOT, manual


def main(executable: str, folder: Path) -> None:
    program = read_command(executable)
    version = subprocess.check_output([executable, "--version"], text=True).splitlines()[0]
    files = {f"man/{'-'.join(command.words)}.1": manual(command, program, version)
             for command in (program, *program.subcommands)}
    for shell in (completions.bash, completions.zsh, completions.fish):
        name = f"completions/yangsmith.{shell.__name__}"
        table = "".join(line + "\n" for command in program.walk() for line in shell(command))
        files[name] = re.sub(r"(?<=# BEGIN GENERATED\n).*?(?= *# END GENERATED)", lambda _: table,
                             (ROOT / name).read_text("utf-8"), count=1, flags=re.S)
    for old in folder.glob("man/yangsmith*.1"):
        old.unlink()
    for name, text in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(text, "utf-8")


if __name__ == "__main__":
    main(sys.argv[1], Path(sys.argv[2]))

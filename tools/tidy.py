#!/usr/bin/env python3
"""Runs clang-tidy on every unit of a build folder. The units are whole folders, so headers are parsed few times."""
import json
import os
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent


def tidy(build: str, unit: str) -> bool:
    command = ["clang-tidy", "--quiet", "-p", build, f"--config-file={ROOT / '.clang-tidy'}",
               "--extra-arg=-Wno-unknown-warning-option", "--extra-arg=-Wno-ignored-optimization-argument", unit]
    result = subprocess.run(command, capture_output=True, text=True, check=False)
    if result.returncode != 0:
        print(result.stdout, result.stderr, sep="", end="", flush=True)
    return result.returncode == 0


def main() -> int:
    build = sys.argv[1]
    units = sorted({entry["file"] for entry in json.loads(Path(build, "compile_commands.json").read_text())})
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        passed = list(pool.map(lambda unit: tidy(build, unit), units))
    print(f"clang-tidy: {sum(passed)} of {len(units)} units are clean")
    return 0 if units and all(passed) else 1


if __name__ == "__main__":
    sys.exit(main())

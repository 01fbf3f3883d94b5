#!/usr/bin/env python3
"""Validates every module in folders of vendors' modules, and uses each as a schema. Its status is 1 if any crashes,
cannot be a schema even with --lenient, or is in a folder that must be clean and is not."""
import argparse
import json
import os
import re
import subprocess
import sys
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from pathlib import Path

CLEAN_FOLDERS = ("openconfig", "sonic")


@dataclass
class Verdict:
    file: Path
    errors: list[str] = field(default_factory=list)
    needs_lenient: bool = False
    failure: str = ""


def run(tool: str, *arguments: object) -> tuple[int, list[str], str]:
    result = subprocess.run([tool, "validate", "-f", "json", *map(str, arguments)], input="{}", capture_output=True,
                            text=True, check=False, env=os.environ | {"YANGSMITH_CACHE": "off"})
    if not result.stdout:
        return 3, [], f"status {result.returncode}: {result.stderr}"
    found = [d for d in json.loads(result.stdout)["diagnostics"] if d["severity"] == "error"]
    return result.returncode, [d["message"] for d in found], "".join(
        f"{d.get('file')}:{d.get('line')}: {d['message']}" for d in found[:1])


def judge(tool: str, file: Path) -> Verdict:
    status, errors, first = run(tool, file)
    verdict = Verdict(file, errors)
    if status > 2 or (status != 0 and file.parent.name in CLEAN_FOLDERS):
        verdict.failure = first
    elif status != 0 and run(tool, "-m", file, "-")[0] != 0:
        # What passes as the subject has been compiled with every repair that a schema gets.
        status, _, first = run(tool, "--lenient", "-m", file, "-")
        verdict.needs_lenient = True
        verdict.failure = first if status != 0 else ""
    return verdict


def kind_of(message: str) -> str:
    return re.sub(r'".*?"|\(.*\)|/[^\s,]+|(?<=module )\S+', "_", message)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--yangsmith", required=True)
    parser.add_argument("--every", type=int, default=1, help="take only each Nth module")
    parser.add_argument("folders", nargs="+", type=Path)
    options = parser.parse_args()
    failures = 0
    for folder in options.folders:
        files = sorted(folder.glob("*.yang"))[::options.every]
        with ThreadPoolExecutor(os.cpu_count()) as pool:
            verdicts = list(pool.map(lambda file: judge(options.yangsmith, file), files))
        lenient = [verdict.file.stem for verdict in verdicts if verdict.needs_lenient]
        print(f"{folder.name}: {len(files)} files, {sum(bool(verdict.errors) for verdict in verdicts)} with errors, "
              f"{len(lenient)} a schema only with --lenient: {' '.join(lenient)}")
        kinds = Counter(kind for verdict in verdicts for kind in set(map(kind_of, verdict.errors)))
        for kind, count in kinds.most_common():
            example = next(verdict.file.name for verdict in verdicts if kind in map(kind_of, verdict.errors))
            print(f"  {count:4} {kind} ({example})")
        for verdict in verdicts:
            if verdict.failure:
                print(f"  FAILED {verdict.file.name}: {verdict.failure}")
        failures += sum(bool(verdict.failure) for verdict in verdicts) + (not files)
        sys.stdout.flush()
    return 1 if failures else 0


if __name__ == "__main__":
    sys.exit(main())

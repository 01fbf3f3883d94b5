#!/usr/bin/env python3
"""Speed and memory, as ratios to yanglint in the same run. The status is 1 if a target is missed."""
import argparse
import os
import sys
import tempfile
from pathlib import Path
from typing import Callable, Optional

import documents
from measure import Command, Report, run


class Bench:
    def __init__(self, yangsmith: Path, scratch: Path, corpus: Optional[Path]) -> None:
        self.yangsmith = yangsmith
        self.scratch = scratch
        self.corpus = corpus
        self.modules = corpus / "modules" if corpus else Path("/usr/share/yuma/modules/ietf")
        self.report = Report()

    def newest(self, *names: str) -> list[Path]:
        return [max(self.modules.glob(f"{name}@*.yang")) for name in names]

    def ours(self, *arguments: object) -> Command:
        words = list(map(str, arguments))
        split = 2 if words[0] in ("sid", "pkg", "entitlements") else 1
        return [self.yangsmith, *words[:split], "-p", self.modules, *words[split:]]

    def peer(self, *arguments: object) -> Command:
        return ["yanglint", "-p", self.modules, *map(str, arguments)]

    def file(self, name: str, make: Callable[[], str]) -> Path:
        path = self.scratch / name
        if not path.exists():
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_text(make())
        return path

    def interfaces(self, count: int) -> Path:
        return self.file(f"interfaces-{count}.json", lambda: documents.compact(documents.interfaces(count)))

    def inventory(self, count: int) -> Path:
        return self.file(f"inventory-{count}.json", lambda: documents.compact(documents.inventory(count)))

    def interface_modules(self) -> list[Path]:
        return self.newest("ietf-interfaces", "ietf-ip", "iana-if-type")

    def sids(self) -> Path:
        folder = self.scratch / "sids"
        folder.mkdir(exist_ok=True)
        for n, module in enumerate(self.interface_modules()):
            run(self.ours("sid", "assign", "--force", "--range", f"{1000 * (n + 1)}:1000",
                          "-o", folder / f"{module.stem}.sid", module))
        return folder

    def needs_corpus(self, job: str) -> bool:
        if self.corpus is None:
            print(f"{job}: skipped, as YANGSMITH_CORPUS is not set")
        return self.corpus is not None

    def inventory_modules(self) -> list[Path]:
        folder = self.modules.parent / "draft-modules" / "inventory"
        return [folder / "ietf-network-inventory@2025-12-15.yang", *self.newest("iana-hardware"),
                folder / "ietf-entitlement-inventory@2025-10-20.yang"]

    def converted(self, source: Path, form: str) -> Path:
        path = source.with_suffix("." + form)
        run(self.ours("convert", "-s", self.sids(), "-f", form, "-o", path, source))
        return path

    def convert(self) -> None:
        data, out, sids = self.interfaces(100_000), self.scratch / "out", self.sids()
        xml, cbor = self.converted(data, "xml"), self.converted(data, "cbor")
        for job, source, form, peer_source, peer_form, speed, memory in (
                ("JSON to SID CBOR", data, "cbor", data, "lyb", 15, 0.5),
                ("SID CBOR to JSON", cbor, "json", data, "json", 15, None),
                ("XML to JSON", xml, "json", xml, "json", 5, None)):
            # Each replaces its own last result, so that neither waits for the other's to reach the disk.
            peer = self.peer("-t", "getconfig", "-f", peer_form, "-o", self.scratch / "peer", *self.interface_modules(),
                             peer_source)
            self.report.against_peer(f"{job}, 100,000 interfaces",
                                     self.ours("convert", "-s", sids, "-f", form, "-o", out, source), peer, speed,
                                     memory, rounds=7)

    def validate(self) -> None:
        for count, speed, rounds in ((100_000, 8, 3), (3, 1, 40)):
            data = self.interfaces(count)
            self.report.against_peer(f"Complete validation, {count:,} interfaces", self.ours("validate", data),
                                     self.peer("-t", "config", *self.interface_modules(), data), speed, rounds=rounds)

    def shapes(self) -> None:
        def command(name: str, make: Callable[[int], documents.Json], count: int, *options: str) -> Command:
            self.file(f"{name}-{count}/shapes.yang", lambda: documents.shapes_module(count if name == "wide" else 1))
            data = self.file(f"{name}-{count}/data.json", lambda: documents.compact(make(count)))
            return self.ours("validate", *options, data)

        self.report.scaling("One list, to 1,000,000 interfaces", self.ours("validate", self.interfaces(100_000)),
                            self.ours("validate", self.interfaces(1_000_000)))
        self.report.scaling("A leaf-list, to 5,000,000 values",
                            command("values", documents.leaf_list, 500_000),
                            command("values", documents.leaf_list, 5_000_000))
        self.report.scaling("2,000 containers, to 3,000 leaves wide", command("wide", documents.wide_containers, 300),
                            command("wide", documents.wide_containers, 3000))
        self.report.scaling("Errors, all reported, to 300,000",
                            command("wrong", documents.wrong_values, 30_000, "--max-errors", "0"),
                            command("wrong", documents.wrong_values, 300_000, "--max-errors", "0"), status=1)

    def batch(self) -> None:
        text = documents.compact(documents.interfaces(3))
        files = [self.file(f"many/{n}.json", lambda: text) for n in range(2000)]
        each = ["sh", "-c", 'for file in "$0"/*; do "$@" "$file" || exit; done', files[0].parent]
        self.report.against_peer("Validation of 2,000 small files", self.ours("validate", files[0].parent),
                                 [*map(str, each), *self.peer("-t", "config", *self.interface_modules())], 50, rounds=1)

    def leafrefs(self) -> None:
        if not self.needs_corpus("leafrefs"):
            return
        small, large = (self.ours("validate", *self.inventory_modules(), self.inventory(n)) for n in (3000, 30_000))
        self.report.against_peer("Complete validation, 3,000 devices", small,
                                 self.peer("-t", "data", "-e", *self.inventory_modules(), self.inventory(3000)), 10,
                                 rounds=1)
        self.report.scaling("Complete validation, to 30,000 devices", small, large)

    def assign(self) -> None:
        def command(module: Path) -> Command:
            return self.ours("sid", "assign", "--force", "--range", "1000000:500000", "-o", self.scratch / "out",
                             module)

        if self.needs_corpus("assigning ietf-ospf"):
            ospf, = self.newest("ietf-ospf")
            self.report.against_peer("sid assign, ietf-ospf", command(ospf), self.peer(ospf), 1 / 3, rounds=9)
        small = self.file("small/large.yang", lambda: documents.large_module(20_000))
        large = self.file("large/large.yang", lambda: documents.large_module(200_000))
        self.report.scaling("sid assign, to 200,000 nodes", command(small), command(large))

    def packages(self) -> None:
        def command(count: int, includes: int) -> Command:
            for name, text in documents.packages(count, includes):
                top = self.file(f"packages-{count}-{includes}/{name}", lambda: text)
            return [self.yangsmith, "pkg", "resolve", "-f", "json", "-o", self.scratch / "out", top]

        self.report.scaling("pkg resolve, to 10,000 shared packages", command(1000, 10), command(10_000, 10))
        self.report.scaling("pkg resolve, to a chain of 10,000", command(1000, 1), command(10_000, 1))

    def expiring(self) -> None:
        def command(count: int) -> Command:
            return [self.yangsmith, "entitlements", "expiring", "--at", "2026-12-20", "-f", "json",
                    "-o", self.scratch / "out", self.inventory(count)]

        if self.needs_corpus("expiring against yanglint"):
            self.report.against_peer("entitlements expiring, 30,000 devices", command(30_000),
                                     self.peer("-t", "get", *self.inventory_modules(), self.inventory(30_000)), 5,
                                     rounds=5)
        self.report.scaling("entitlements expiring, to 300,000 devices", command(30_000), command(300_000), rounds=2)


JOBS = {job.__name__: job for job in (Bench.convert, Bench.validate, Bench.batch, Bench.shapes, Bench.leafrefs,
                                      Bench.assign, Bench.packages, Bench.expiring)}


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--yangsmith", type=Path, required=True)
    parser.add_argument("jobs", nargs="*", metavar="JOB", help="any of " + ", ".join(JOBS) + "; by default all")
    arguments = parser.parse_args()
    if not set(arguments.jobs) <= JOBS.keys():
        parser.error("the jobs are " + ", ".join(JOBS))
    corpus = os.environ.get("YANGSMITH_CORPUS")
    with tempfile.TemporaryDirectory() as scratch:
        bench = Bench(arguments.yangsmith, Path(scratch), Path(corpus) if corpus else None)
        for name in arguments.jobs or JOBS:
            JOBS[name](bench)
    return 1 if bench.report.missed else 0


if __name__ == "__main__":
    sys.exit(main())

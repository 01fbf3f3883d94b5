#!/usr/bin/env python3
"""Speed and memory, as ratios of medians from the same run. The exit status is 1 if a target is missed."""
import argparse
import math
import os
import sys
import tempfile
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Callable, Optional

import documents
from measure import SLOW_SECONDS, Command, Report, Target, run


class Bench:
    def __init__(self, yangsmith: Path, scratch: Path, corpus: Optional[Path], report: Report) -> None:
        self.yangsmith = yangsmith
        self.scratch = scratch
        self.corpus = corpus
        self.modules = corpus / "modules" if corpus else Path("/usr/share/yuma/modules/ietf")
        self.report = report

    def newest(self, *names: str) -> list[Path]:
        return [max(self.modules.glob(f"{name}@*.yang")) for name in names]

    def ours(self, *arguments: object, folder: Optional[Path] = None) -> Command:
        split = 2 if arguments[0] in ("sid", "schema", "data") else 1
        return Command([self.yangsmith, *arguments[:split], "-p", folder or self.modules, *arguments[split:]])

    def peer(self, *arguments: object, folder: Optional[Path] = None) -> Command:
        return Command(["yanglint", "-p", folder or self.modules, *arguments])

    def warm(self, command: Command) -> Command:
        return replace(command, warm_cache=self.scratch / "cache")

    def vendor(self, name: str) -> Path:
        return self.modules.parent / "vendor" / name

    def file(self, name: str, make: Callable[[], str]) -> Path:
        path = self.scratch / name
        if not path.exists():
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_text(make())
        return path

    def document(self, make: Callable[[int], documents.Json], count: int) -> Path:
        return self.file(f"{make.__name__}-{count}.json", lambda: documents.compact(make(count)))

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
        data, out, sids = self.document(documents.interfaces, 100_000), self.scratch / "out", self.sids()
        xml, cbor = self.converted(data, "xml"), self.converted(data, "cbor")
        for job, source, form, peer_source, peer_form, speed, memory in (
                ("JSON to SID CBOR", data, "cbor", data, "lyb", 15, 0.5),
                ("SID CBOR to JSON", cbor, "json", data, "json", 15, None),
                ("XML to JSON", xml, "json", xml, "json", 5, None)):
            # Each replaces its own last result, so that neither waits for the other's to reach the disk.
            peer = self.peer("-t", "getconfig", "-f", peer_form, "-o", self.scratch / "peer", *self.interface_modules(),
                             peer_source)
            own = self.ours("convert", "-s", sids, "-f", form, "-o", out, source)
            self.report.against_peer(peer, Target(f"{job}, 100,000 interfaces", own, speed, memory), rounds=15)

    def validate(self) -> None:
        for count, speed, rounds in ((100_000, 15, 5), (3, 1 / 1.3, 41)):
            data = self.document(documents.interfaces, count)
            target = Target(f"Complete validation, {count:,} interfaces", self.ours("validate", data), speed)
            self.report.against_peer(self.peer("-t", "config", *self.interface_modules(), data), target, rounds=rounds)

    def with_both_caches(self, title: str, own: Command, peer: Command, speeds: tuple[float, float],
                         memories: tuple[Optional[float], Optional[float]] = (None, None)) -> None:
        """The targets are pairs: for an empty schema cache, and for a warm one."""
        self.report.against_peer(peer, Target(f"{title}, empty cache", own, speeds[0], memories[0]),
                                 Target(f"{title}, warm cache", self.warm(own), speeds[1], memories[1]))

    def acls(self) -> None:
        if not self.needs_corpus("acls"):
            return
        data, large = (self.document(documents.acls, count) for count in (1000, 10_000))
        peer = self.peer("-t", "config", "-e", *self.newest("ietf-access-control-list"), data)
        self.with_both_caches("1,000 ACLs", self.ours("validate", data), peer, (50, 50))
        self.report.scaling("ACLs, to 10,000", *(self.warm(self.ours("validate", file)) for file in (data, large)))

    def openconfig(self) -> None:
        if not self.needs_corpus("openconfig"):
            return
        folder = self.vendor("openconfig")
        names = ("interfaces", "if-ethernet", "if-ip", "network-instance", "network-instance-types", "bgp-types",
                 "policy-types")
        modules = [*(folder / f"openconfig-{name}.yang" for name in names), folder / "iana-if-type.yang"]
        files = [self.document(documents.openconfig, count) for count in (10_000, 100_000)]
        small, large = (self.ours("validate", file, folder=folder) for file in files)
        peer = self.peer("-t", "config", "-e", "-i", "-i", *modules, files[0], folder=folder)
        self.with_both_caches("OpenConfig, 10,000 interfaces", small, peer, (5, 15))
        self.report.scaling("OpenConfig, to 100,000 interfaces", self.warm(small), self.warm(large))

    def iosxe(self) -> None:
        if not self.needs_corpus("iosxe"):
            return
        folder, data = self.vendor("cisco-xe"), self.document(documents.iosxe, 48)
        names = ("native", "call-home", "platform", "acl", "http", "multicast", "ethernet", "spanning-tree", "crypto",
                 "diagnostics")
        peer = self.peer("-t", "config", "-e", *(folder / f"{documents.XE}{name}.yang" for name in names), data,
                         folder=folder)
        self.with_both_caches("IOS XE, 48 ports", self.ours("validate", data, folder=folder), peer, (2, 30), (3, 1.5))

    def library(self) -> None:
        if not self.needs_corpus("library"):
            return
        folder, data = self.vendor("cisco-xe"), self.document(documents.iosxe, 48)
        inferred = self.ours("validate", data, folder=folder)
        exact = self.ours("validate", "-Y", folder / "yang-set-cat9k.xml", "--lenient", data, folder=folder)
        self.report.against_base("IOS XE, warm, -Y against an inferred schema", self.warm(inferred), self.warm(exact),
                                 3, memory_limit=math.inf)

    def unknown(self) -> None:
        if not self.needs_corpus("unknown"):
            return
        folder, data = self.vendor("cisco-xe"), self.document(documents.iosxe, 48)
        run(self.ours("convert", "-o", data.with_suffix(".xml"), data, folder=folder))
        for form in ("json", "xml"):
            clean = data.with_suffix("." + form)
            wrong = self.file(f"unknown.{form}", lambda: documents.with_unknown_names(clean.read_text()))
            self.report.against_base(f"IOS XE {form.upper()}, 96 unknown names against none",
                                     self.ours("validate", clean, folder=folder),
                                     replace(self.ours("validate", wrong, folder=folder), status=2), 2)

    def lookups(self) -> None:
        module = self.file("lookup/lookup.yang", lambda: documents.LOOKUP_MODULE)
        small, large = (self.ours("validate", self.document(documents.lookups, count), folder=module.parent)
                        for count in (30_000, 300_000))
        self.report.scaling("A must that finds an entry by key, to 300,000", small, large)

    def trees(self) -> None:
        if not self.needs_corpus("trees"):
            return
        # yanglint loads the first only if it implements all imports.
        for vendor, name, more in (("openconfig", "openconfig-network-instance", ("-i", "-i")),
                                   ("cisco-xe", "Cisco-IOS-XE-native", ())):
            folder = self.vendor(vendor)
            module = folder / f"{name}.yang"
            self.report.against_peer(self.peer("-f", "tree", *more, module, folder=folder),
                                     Target(f"Tree of {name}", self.ours("schema", "tree", module, folder=folder), 1),
                                     rounds=15)

    def data(self) -> None:
        def commands(count: int) -> dict[str, Command]:
            whole, first, second, changed = (self.file(f"{name}-{count}.json", partial(str, text))
                                             for name, text in documents.interface_parts(count))
            forward, backward = (self.file(f"{name}-{count}.json", partial(documents.rules, count, step))
                                 for name, step in (("forward", 1), ("backward", -1)))
            result = {"merge": self.ours("data", "merge", "-o", self.scratch / "out", first, second),
                      "query": self.ours("data", "query", "//interface[enabled = 'true']/name", whole)}
            for name, old, new in (("", whole, changed), (" of a reversed list", forward, backward)):
                patch = self.scratch / f"patch-{new.name}"
                result["diff" + name] = replace(self.ours("data", "diff", "-f", "json", "-o", patch, old, new),
                                                status=1)
                result["patch" + name] = self.ours("data", "patch", "-o", self.scratch / "out", old, patch)
            return result

        small, large = commands(100_000), commands(1_000_000)
        # With -m, yanglint demands state even of configuration, and these revisions keep state apart.
        older = [min(self.modules.glob(f"ietf-{name}@*.yang")) for name in ("interfaces", "ip")]
        files = [*older, *self.newest("iana-if-type"), *small["merge"].words[-2:]]
        peer = self.peer("-t", "config", "-m", "-f", "json", "-o", self.scratch / "peer", *files)
        own = self.ours("data", "merge", "-o", self.scratch / "out", *files)
        self.report.against_peer(peer, Target("Merge of two halves, 100,000 interfaces", own, 10))
        self.report.against_base("Difference with 1% changed, against validation",
                                 self.ours("validate", self.document(documents.interfaces, 100_000)), small["diff"], 3,
                                 memory_limit=math.inf)
        for name, command in small.items():
            self.report.scaling(f"data {name}, to 1,000,000 entries", command, large[name])

    def stream(self) -> None:
        if not self.needs_corpus("stream"):
            return

        def command(name: str, make: Callable[[int], documents.Json], count: int) -> Command:
            lines = self.file(f"stream/{name}-{count}.jsonl",
                              lambda: "".join(documents.compact(make(n)) + "\n" for n in range(count)))
            return self.ours("convert", "--seq", "--keep-envelope", "-f", "cbor", "-o", self.scratch / "out", lines)

        changes = command("changes", documents.push_change, 100_000)
        self.report.against_base("100,000 push-change-updates, against plain notifications",
                                 command("plain", documents.plain_notification, 100_000), changes, 3)
        self.report.against_base("A stream, to 100,000 records", command("changes", documents.push_change, 10_000),
                                 changes, 13, memory_limit=1.1)

    def shapes(self) -> None:
        def command(name: str, make: Callable[[int], documents.Json], count: int, *options: str) -> Command:
            self.file(f"{name}-{count}/shapes.yang", lambda: documents.shapes_module(count if name == "wide" else 1))
            data = self.file(f"{name}-{count}/data.json", lambda: documents.compact(make(count)))
            return self.ours("validate", *options, data)

        self.report.scaling("One list, to 1,000,000 interfaces",
                            self.ours("validate", self.document(documents.interfaces, 100_000)),
                            self.ours("validate", self.document(documents.interfaces, 1_000_000)))
        self.report.scaling("A leaf-list, to 5,000,000 values",
                            command("values", documents.leaf_list, 500_000),
                            command("values", documents.leaf_list, 5_000_000))
        self.report.scaling("2,000 containers, to 3,000 leaves wide", command("wide", documents.wide_containers, 300),
                            command("wide", documents.wide_containers, 3000))
        few, many = (replace(command("wrong", documents.wrong_values, count, "--max-errors", "0"), status=1)
                     for count in (30_000, 300_000))
        self.report.scaling("Errors, all reported, to 300,000", few, many)

    def batch(self) -> None:
        text = documents.compact(documents.interfaces(3))
        files = [self.file(f"many/{n}.json", lambda: text) for n in range(2000)]
        each = ["sh", "-c", 'for file in "$0"/*; do "$@" "$file" || exit; done', files[0].parent]
        peer = Command([*each, *self.peer("-t", "config", *self.interface_modules()).words])
        own = self.ours("validate", files[0].parent)
        self.report.against_peer(peer, Target("Validation of 2,000 small files", own, 50))

    def leafrefs(self) -> None:
        if not self.needs_corpus("leafrefs"):
            return
        files = [self.document(documents.inventory, count) for count in (3000, 30_000)]
        small, large = (self.ours("validate", *self.inventory_modules(), file) for file in files)
        self.report.against_peer(self.peer("-t", "data", "-e", *self.inventory_modules(), files[0]),
                                 Target("Complete validation, 3,000 devices", small, 10))
        self.report.scaling("Complete validation, to 30,000 devices", small, large)

    def assign(self) -> None:
        def command(module: Path) -> Command:
            return self.ours("sid", "assign", "--force", "--range", "1000000:500000", "-o", self.scratch / "out",
                             module)

        if self.needs_corpus("assigning ietf-ospf"):
            ospf, = self.newest("ietf-ospf")
            self.report.against_peer(self.peer(ospf), Target("sid assign, ietf-ospf", command(ospf), 1 / 3), rounds=9)
        small = self.file("small/large.yang", lambda: documents.large_module(20_000))
        large = self.file("large/large.yang", lambda: documents.large_module(200_000))
        self.report.scaling("sid assign, to 200,000 nodes", command(small), command(large))

    def packages(self) -> None:
        def command(count: int, includes: int) -> Command:
            for name, text in documents.packages(count, includes):
                top = self.file(f"packages-{count}-{includes}/{name}", lambda: text)
            return Command([self.yangsmith, "pkg", "resolve", "-f", "json", "-o", self.scratch / "out", top])

        self.report.scaling("pkg resolve, to 10,000 shared packages", command(1000, 10), command(10_000, 10))
        self.report.scaling("pkg resolve, to a chain of 10,000", command(1000, 1), command(10_000, 1))

    def expiring(self) -> None:
        def command(count: int) -> Command:
            return Command([self.yangsmith, "entitlements", "expiring", "--at", "2026-12-20", "-f", "json",
                            "-o", self.scratch / "out", self.document(documents.inventory, count)])

        if self.needs_corpus("expiring against yanglint"):
            peer = self.peer("-t", "get", *self.inventory_modules(), self.document(documents.inventory, 30_000))
            self.report.against_peer(peer, Target("entitlements expiring, 30,000 devices", command(30_000), 5))
        self.report.scaling("entitlements expiring, to 300,000 devices", command(30_000), command(300_000))

    def sheets(self) -> None:
        def command(count: int, form: str) -> Command:
            path = self.scratch / f"licences-{count}.{form}"
            path.write_bytes((documents.csv_of if form == "csv" else documents.workbook_of)(documents.licences(count)))
            return Command([self.yangsmith, "entitlements", "expiring", "--at", "2026-12-20", "-f", "json",
                            "-o", self.scratch / "out", path])

        for form in ("csv", "xlsx"):
            self.report.scaling(f"entitlements expiring, to 100,000 rows of .{form}", command(10_000, form),
                                command(100_000, form))


JOBS = {job.__name__: job for job in (
    Bench.convert, Bench.validate, Bench.acls, Bench.openconfig, Bench.iosxe, Bench.library, Bench.unknown,
    Bench.lookups, Bench.stream, Bench.batch, Bench.shapes, Bench.leafrefs, Bench.assign, Bench.packages,
    Bench.expiring, Bench.sheets, Bench.trees, Bench.data)}


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--yangsmith", type=Path, required=True)
    parser.add_argument("--rounds", type=int, metavar="N",
                        help=f"run yanglint at most N times where one run takes over {SLOW_SECONDS} s")
    parser.add_argument("jobs", nargs="*", metavar="JOB", help="any of " + ", ".join(JOBS) + "; by default all")
    arguments = parser.parse_args()
    if not set(arguments.jobs) <= JOBS.keys():
        parser.error("the jobs are " + ", ".join(JOBS))
    if arguments.rounds is not None and arguments.rounds < 1:
        parser.error("--rounds must be at least 1")
    corpus = os.environ.get("YANGSMITH_CORPUS")
    with tempfile.TemporaryDirectory() as scratch:
        bench = Bench(arguments.yangsmith, Path(scratch), Path(corpus) if corpus else None, Report(arguments.rounds))
        for name in arguments.jobs or JOBS:
            JOBS[name](bench)
    return 1 if bench.report.missed else 0


if __name__ == "__main__":
    sys.exit(main())

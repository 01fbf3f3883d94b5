"""Runs commands in turn, and prints how they compare."""
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Optional, Sequence, Union

Command = Sequence[Union[str, Path]]


@dataclass
class Cost:
    seconds: float
    mebibytes: float


def run(command: Command, status: int = 0) -> Cost:
    """GNU time measures the memory: a child of this process would start with our own."""
    with tempfile.NamedTemporaryFile("r") as memory:
        start = time.perf_counter()
        result = subprocess.run(["/usr/bin/time", "-q", "-f", "%M", "-o", memory.name, *command], check=False,
                                stdout=subprocess.DEVNULL, stderr=subprocess.PIPE)
        seconds = time.perf_counter() - start
        if result.returncode != status:
            sys.exit(f"status {result.returncode} from {' '.join(map(str, command))}\n{result.stderr[:2000].decode()}")
        return Cost(seconds, int(memory.read()) / 1024)


def best_of(rounds: int, first: Command, second: Command, status: int = 0) -> tuple[Cost, Cost]:
    """The two take turns, so that a busy moment of the machine hits both."""
    costs = [(run(first, status), run(second, status)) for _ in range(rounds)]
    return min((a for a, _ in costs), key=lambda c: c.seconds), min((b for _, b in costs), key=lambda c: c.seconds)


class Report:
    def __init__(self) -> None:
        self.missed = 0

    def line(self, job: str, text: str, met: bool) -> None:
        self.missed += not met
        print(f"{job:<44}{text}{'' if met else '  MISSED'}", flush=True)

    def against_peer(self, job: str, ours: Command, peer: Command, speed: float, memory: Optional[float] = None,
                     rounds: int = 3) -> None:
        own, other = best_of(rounds, ours, peer)
        ratio, share = other.seconds / own.seconds, own.mebibytes / other.mebibytes
        self.line(job, f"{own.seconds:7.4f} s {own.mebibytes:4.0f} MiB, yanglint {other.seconds:7.4f} s "
                  f"{other.mebibytes:4.0f} MiB: {ratio:.3g}x as fast (target {speed:.2g}), {share:.2f} of the memory"
                  + (f" (target {memory})" if memory else ""), ratio >= speed and share <= (memory or share))

    def scaling(self, job: str, small: Command, large: Command, status: int = 0, rounds: int = 3) -> None:
        """`large` has ten times the input of `small`."""
        low, high = best_of(rounds, small, large, status)
        ratio, growth = high.seconds / low.seconds, high.mebibytes / low.mebibytes
        self.line(job, f"{low.seconds:7.3f} s, and {high.seconds:.3f} s for ten times as much: {ratio:.1f}x the time, "
                  f"{growth:.1f}x the memory (target 13)", max(ratio, growth) <= 13)

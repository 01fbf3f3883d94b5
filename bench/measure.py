"""Runs commands in turn, and prints how their medians compare."""
import math
import os
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path
from statistics import median
from typing import Optional, Sequence

ROUNDS = 5
SLOW_SECONDS = 10


@dataclass
class Command:
    words: Sequence[object]
    status: int = 0
    # A schema cache that an unmeasured run fills first. Without it, every run starts with an empty cache.
    warm_cache: Optional[Path] = None


@dataclass
class Cost:
    seconds: float
    mebibytes: float

    def __str__(self) -> str:
        return f"{self.seconds:7.4f} s {self.mebibytes:4.0f} MiB"


@dataclass
class Target:
    """A job that must be `speed` times as fast as yanglint, in at most `memory` times yanglint's memory."""
    title: str
    command: Command
    speed: float
    memory: Optional[float] = None


def run(command: Command) -> Cost:
    """GNU time measures the memory, because a direct child's peak would include this process's own."""
    words = list(map(str, command.words))
    with tempfile.TemporaryDirectory() as scratch:
        memory = Path(scratch, "memory")
        environment = os.environ | {"YANGSMITH_CACHE": str(command.warm_cache or Path(scratch, "cache"))}
        start = time.perf_counter()
        result = subprocess.run(["/usr/bin/time", "-q", "-f", "%M", "-o", memory, *words], check=False,
                                env=environment, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE)
        seconds = time.perf_counter() - start
        if result.returncode != command.status:
            errors = result.stderr[-2000:].decode(errors="replace")
            sys.exit(f"status {result.returncode} from {' '.join(words)}\n{errors}")
        return Cost(seconds, int(memory.read_text()) / 1024)


def fill_caches(*commands: Command) -> None:
    for command in commands:
        if command.warm_cache:
            run(command)


def median_of(costs: Sequence[Cost]) -> Cost:
    return Cost(median(cost.seconds for cost in costs), median(cost.mebibytes for cost in costs))


class Report:
    """Commands that are compared take turns, so that a busy moment of the machine slows them all."""

    def __init__(self, slow_rounds: Optional[int]) -> None:
        """`slow_rounds` limits the rounds of a yanglint command that takes over SLOW_SECONDS."""
        self.slow_rounds = slow_rounds
        self.missed = 0

    def line(self, title: str, text: str, met: bool) -> None:
        self.missed += not met
        print(f"{title:<48}{text}{'' if met else '  MISSED'}", flush=True)

    def against_peer(self, peer: Command, *targets: Target, rounds: int = ROUNDS) -> None:
        fill_caches(*(target.command for target in targets))
        own_rounds, peer_costs = [], list[Cost]()
        for done in range(rounds):
            own_rounds.append([run(target.command) for target in targets])
            if done < (self.slow_rounds or rounds) or peer_costs[0].seconds <= SLOW_SECONDS:
                peer_costs.append(run(peer))
        other = median_of(peer_costs)
        remark = f"; yanglint ran only {len(peer_costs)} of {rounds} rounds" if len(peer_costs) < rounds else ""
        for target, own in zip(targets, map(median_of, zip(*own_rounds))):
            speed, memory = other.seconds / own.seconds, own.mebibytes / other.mebibytes
            pace = (f"{speed:.1f}x as fast (target {target.speed:g})" if target.speed >= 1
                    else f"{1 / speed:.2f}x the time (target {1 / target.speed:g})")
            limit = f" (target {target.memory:g})" if target.memory else ""
            self.line(target.title, f"{own}, yanglint {other}: {pace}, {memory:.2f}x the memory{limit}{remark}",
                      speed >= target.speed and memory <= (target.memory or memory))

    def against_base(self, title: str, base: Command, command: Command, limit: float,
                     memory_limit: Optional[float] = None) -> None:
        """`command` may take `limit` times as long as `base`, and by default as many times its memory."""
        fill_caches(base, command)
        low, high = map(median_of, zip(*((run(base), run(command)) for _ in range(ROUNDS))))
        seconds, memory = high.seconds / low.seconds, high.mebibytes / low.mebibytes
        most = memory_limit or limit
        self.line(title, f"{high}, against  {low}: {seconds:.1f}x the time (target {limit:g}), {memory:.1f}x the memory"
                  + (f" (target {most:g})" if math.isfinite(most) else ""), seconds <= limit and memory <= most)

    def scaling(self, title: str, small: Command, large: Command) -> None:
        """`large` has ten times the input of `small`."""
        self.against_base(title, small, large, 13)

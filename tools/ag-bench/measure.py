"""Running whole processes against the clock, and printing tables."""
from __future__ import annotations

import resource
import shutil
import statistics
import subprocess
import tempfile
import time
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from pathlib import Path

Command = Sequence["str | Path"]


@dataclass
class Timing:
    runs: list[float] = field(default_factory=list)
    status: int = 0

    @property
    def seconds(self) -> float:
        return statistics.median(self.runs)

    def __str__(self) -> str:
        text = f"{self.seconds:.2f} s" if self.seconds >= 1 else f"{self.seconds * 1000:.3g} ms"
        return text + (f" (signal {-self.status})" if self.status < 0 else "")


def race(commands: Sequence[Command], folder: Path, most_runs: int = 31, patience: float = 4) -> list[Timing]:
    """Runs the commands by turns, so that a busy moment slows them alike.

    A command is repeated until it has had `most_runs` runs or `patience` seconds.
    """
    timings = [Timing() for _ in commands]
    for _ in range(most_runs):
        for command, timing in zip(commands, timings):
            if sum(timing.runs) < patience:
                start = time.perf_counter()
                timing.status = subprocess.call(command, cwd=folder, stdin=subprocess.DEVNULL,
                                                stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
                timing.runs.append(time.perf_counter() - start)
    return timings


def children_cpu() -> float:
    """The processor time of all child processes that have ended."""
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def peak_memory(command: Command) -> str:
    """A child of this process would inherit its peak, so GNU time takes the measure."""
    program = shutil.which("time")
    if not program:
        return "needs GNU time"
    with tempfile.NamedTemporaryFile("r") as result:
        subprocess.call([program, "-f", "%M", "-o", result.name, *command],
                        stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
        return f"{int(result.read().split()[-1]) / 1024:.0f} MiB"


def ratio(ours: Timing, theirs: Timing) -> str:
    if theirs.status < 0:
        return "none: it crashed"
    share = ours.seconds / theirs.seconds
    return f"{share:.2f}" if share > 0.2 else f"1/{1 / share:,.0f}"


def print_table(title: str, header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    print(f"\n{title}\n")
    for row in (header, ["---"] * len(header)):
        print("| " + " | ".join(row) + " |")
    for cells in rows:
        print("| " + " | ".join(map(str, cells)) + " |", flush=True)

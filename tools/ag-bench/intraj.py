"""Runs builds of IntraJ, a JastAdd program, by turns, to see what a configuration gains."""
from __future__ import annotations

import re
import subprocess
import sys
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path

from measure import Timing, children_cpu, print_table

# Dead assignments and null pointers, the two analyses that iterate most.
ANALYSES = ["DAA", "NPA"]
COLOUR = re.compile(r"\x1b\[[0-9;]*m")
# IntraJ prints whole seconds, a dot, and the milliseconds without leading zeros.
ELAPSED = re.compile(r"^.*Elapsed time \(CFG \+ Dataflow\): (\d+)\.(\d+)s$", re.MULTILINE)
WARNINGS = re.compile(r"Total number of warnings: (\d+)")


@dataclass
class Build:
    name: str
    classpath: str
    analysis: Timing = field(default_factory=Timing)
    process: Timing = field(default_factory=Timing)

    def run(self, arguments: list[str]) -> list[str]:
        """Records both times, and returns all else that IntraJ prints: its warnings, and the sizes of its graphs."""
        before = children_cpu()
        done = subprocess.run(["java", "-XX:+UseSerialGC", "-Xss64m", "-cp", self.classpath, "org.extendj.IntraJ",
                               "-statistics", *arguments], stdin=subprocess.DEVNULL, capture_output=True, text=True)
        self.process.runs.append(children_cpu() - before)
        output = COLOUR.sub("", done.stdout)
        elapsed = ELAPSED.search(output)
        if done.returncode or not elapsed:
            sys.exit(f"error: the build '{self.name}' failed with {done.returncode}:\n{done.stderr[:2000]}")
        self.analysis.runs.append(int(elapsed[1]) + int(elapsed[2]) / 1000)
        return sorted(ELAPSED.sub("", output).splitlines())


def race_builds(builds: list[Build], arguments: list[str], runs: int) -> list[str]:
    """Returns the output, and ends the benchmark unless every run has the same."""
    expected: list[str] | None = None
    for turn in range(runs):
        # No build always goes first.
        for build in reversed(builds) if turn % 2 else builds:
            output = build.run(arguments)
            if expected is None:
                expected = output
            elif output != expected:
                sys.exit(f"error: '{build.name}' does not print what '{builds[0].name}' first did, such as:\n"
                         + "\n".join(sorted(set(output) ^ set(expected))[:10]))
    return expected or []


def spread(timing: Timing) -> str:
    return f"{timing.seconds:.2f} s ({min(timing.runs):.2f} to {max(timing.runs):.2f})"


def gain(timing: Timing, baseline: Timing) -> str:
    return f"{baseline.seconds / timing.seconds:.2f}" if timing.seconds else "too short"


def name_of(folder: Path) -> str:
    """The project that a folder such as src/main/java belongs to."""
    return next((part for part in reversed(folder.parts) if part not in ("src", "main", "java")), "")


def compare(classpaths: list[tuple[str, str]], projects: list[tuple[Path, str]], runs: int) -> None:
    """The first build is the baseline. A project is a folder of Java files, and the class path that they need."""
    def rows() -> Iterator[list[object]]:
        for folder, libraries in projects:
            files = sorted(map(str, folder.rglob("*.java")))
            for analysis in ANALYSES:
                builds = [Build(name, classpath) for name, classpath in classpaths]
                output = race_builds(builds, [f"-W{analysis}", "-classpath", libraries or str(folder), *files], runs)
                warnings = WARNINGS.findall("\n".join(output))[0]
                for build in builds:
                    yield [name_of(folder), analysis, warnings, build.name,
                           spread(build.analysis), gain(build.analysis, builds[0].analysis),
                           build.process, gain(build.process, builds[0].process)]

    print_table(f"IntraJ, medians of {runs} runs",
                ["project", "analysis", "warnings", "build", "analysis, wall", "speed-up", "process, CPU", "speed-up"],
                rows())

#!/usr/bin/env python3
"""Measures -unset-values on Bison and ANTLR grammars. docs/unset-values.md has the results."""
from __future__ import annotations

import argparse
import json
import random
import re
import shutil
import subprocess
import tempfile
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from measure import Command, Timing, children_cpu, print_table, ratio


def processor_time(command: Command, timing: Timing) -> None:
    """Adds one run, in the user and system time of the process and its children, such as Bison's m4."""
    before = children_cpu()
    timing.status = subprocess.call(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    timing.runs.append(children_cpu() - before)


def time_grammar(options: argparse.Namespace, grammar: Path, scratch: Path) -> list[object]:
    peer: Command = ([options.antlr, "-Xexact-output-dir", "-o", scratch, grammar] if grammar.suffix in (".g4", ".g")
                     else [options.bison, "-d", "-o", scratch / "parser.c", grammar])
    ours, theirs = Timing(), Timing()
    for _ in range(options.runs):
        processor_time([options.ag_opt, "-unset-values", grammar], ours)
        processor_time(peer, theirs)
    failed = "ag-opt" if ours.status not in (0, 1) else "the peer" if theirs.status else ""
    return ["/".join(grammar.parts[-2:]), len(grammar.read_bytes().splitlines()), ours, theirs,
            f"none: {failed} failed" if failed else ratio(ours, theirs)]


@dataclass
class Fault:
    kind: str
    start: int
    end: int
    replacement: str


# An alternative that is empty or begins with punctuation or a keyword, and whose action only sets $$.
SETS_RESULT = re.compile(r"""[:|]\s*(?:/\*[^*]*\*/\s*|%empty\s*|(?P<first>'.'|[A-Z][A-Z_]+\b)[\w\s'(),.=<>-]*)?
                             \{(?P<code>\s*\$\$\s*=[^;{}]*;\s*)\}(?=\s*[|;])""", re.VERBOSE)
SETS_ATTRIBUTE = re.compile(r"\{(?P<code>\s*\$(?P<name>\w+)\s*=[^;{}=]*;?\s*)\}(?=\s*[|;])")
LABELLED_CALL = re.compile(r"(?<![\w$.])(?P<label>\w+) ?= ?[a-z]\w*(?=\s[^;|]*?\$(?P=label)\.(?!text|ctx|start|stop))")


def bison_faults(text: str) -> Iterator[Fault]:
    typed = set(re.findall(r"'.'|\w+", " ".join(re.findall(r"%(?:token|left|right|nonassoc)\s*<[^%]*", text))))
    for match in SETS_RESULT.finditer(text):
        if match["first"] not in typed and not re.fullmatch(r"\s*\$\$\s*=\s*\$1\s*;\s*", match["code"]):
            yield Fault("a result is not set", *match.span("code"), "")


def antlr_faults(text: str) -> Iterator[Fault]:
    for match in SETS_ATTRIBUTE.finditer(text):
        if re.search(rf"\$\w+\.{match['name']}\b", text):
            yield Fault("a result is not set", *match.span("code"), "")
    for match in LABELLED_CALL.finditer(text):
        before = text[:match.start()]
        # The same label just before would still be set.
        is_repeat = re.search(rf"\b{match['label']} ?=[^=]", before[before.rfind(":"):])
        if before.count("{") == before.count("}") and not before.rstrip().endswith((":", "|")) and not is_repeat:
            yield Fault("a label is made optional", *match.span(), f"({match[0]})?")


def findings(ag_opt: Path, grammar: Path) -> set[str] | None:
    done = subprocess.run([ag_opt, "-unset-values", "-report=json", grammar], capture_output=True, check=False)
    if done.returncode not in (0, 1):
        return None
    return {f"{found['production']} {found['value']}" for found in json.loads(done.stdout)["unset_values"]["findings"]}


def plant(options: argparse.Namespace, grammar: Path, scratch: Path) -> list[object]:
    """Makes one edit at a time, and counts those that yield a new finding. The others are listed, to be read."""
    text = grammar.read_text(errors="replace")
    for sibling in grammar.parent.glob("*.g4"):
        shutil.copy(sibling, scratch)
    known = findings(options.ag_opt, grammar)
    if known is None:
        return [grammar.name, "it cannot be read", "", ""]
    faults = list(antlr_faults(text) if grammar.suffix in (".g4", ".g") else bison_faults(text))
    found, missed = 0, []
    for fault in random.Random(options.seed).sample(faults, min(options.faults, len(faults))):
        edited = scratch / grammar.name
        edited.write_text(text[:fault.start] + fault.replacement + text[fault.end:])
        now = findings(options.ag_opt, edited)
        if now is not None and now - known:
            found += 1
        elif now is not None:
            missed.append(f"{text.count(chr(10), 0, fault.start) + 1} ({fault.kind})")
    return ["/".join(grammar.parts[-2:]), found + len(missed), found, ", ".join(missed)]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("what", choices=["speed", "plant"], help="time it beside the generators, or plant faults")
    parser.add_argument("ag_opt", type=Path)
    parser.add_argument("grammars", nargs="+", type=Path, metavar="GRAMMAR")
    parser.add_argument("--bison", default="bison", metavar="PROGRAM")
    parser.add_argument("--antlr", default="antlr4", metavar="PROGRAM")
    parser.add_argument("--runs", type=int, default=3)
    parser.add_argument("--faults", type=int, default=10, help="the most for each grammar")
    parser.add_argument("--seed", type=int, default=0)
    options = parser.parse_args()
    if options.runs < 1 or options.faults < 1:
        parser.error("--runs and --faults must be positive")
    for path in (options.ag_opt, *options.grammars):
        if not path.is_file():
            parser.error(f"there is no file {path}")
    options.ag_opt = options.ag_opt.resolve()
    with tempfile.TemporaryDirectory() as folder:
        if options.what == "speed":
            print_table("Processor time, the median of runs by turns", ["grammar", "lines", "ag-opt", "peer", "ratio"],
                        (time_grammar(options, grammar, Path(folder)) for grammar in options.grammars))
        else:
            print_table("Planted faults", ["grammar", "edits", "found", "lines of the other edits"],
                        (plant(options, grammar, Path(folder)) for grammar in options.grammars))


if __name__ == "__main__":
    main()

#!/usr/bin/env python3
"""Benchmarks ag-opt, and prints Markdown tables. docs/benchmarks.md has the commands and their results."""
from __future__ import annotations

import argparse
import gzip
import shlex
import subprocess
import sys
import tempfile
from pathlib import Path

import families
import intraj
import papers
import speed
from measure import Command

# Sizes that Cocktail finishes within a minute, and sizes that only ag-opt does.
SMALL = ["independent:12", "wide:18", "permutations:7"]
LARGE = ["independent:64", "wide:200", "permutations:8", "deep:6", "chain:2000", "chain:20000", "permutations:14"]


def prepare(ag_opt: Path, items: list[str], scratch: Path) -> dict[str, Path]:
    """Writes each grammar as .ag text."""
    grammars = {}
    for item in items:
        family, _, size = item.partition(":")
        if family in families.FAMILIES and size.isdigit():
            name, text = f"{family} {size}", families.generate(family, int(size)).encode()
        elif item.endswith(".gz"):
            name = Path(item).name.split(".")[0]
            text = subprocess.check_output([ag_opt, "-emit=ag", "-"], input=gzip.decompress(Path(item).read_bytes()))
        else:
            name, text = Path(item).stem, subprocess.check_output([ag_opt, "-emit=ag", item])
        grammars[name] = scratch / f"{name}.ag"
        grammars[name].write_bytes(text)
    return grammars


def uuagc_case(uuagc: Path, spelled: str, scratch: Path) -> tuple[str, list[str], Command]:
    ours = shlex.split(spelled)
    theirs = [word.replace("-uuagc-", "--") if word.startswith("-uuagc-") else
              "-P" + word[2:] if word.startswith("-I") else word for word in ours if not word.startswith("-emit=")]
    name = " ".join(Path(word).name for word in ours if word.endswith((".ag", ".lag", "=visits")))
    return name, ours, [uuagc, "--kennedywarren", "--cycle", "--visit", "-o", scratch / "out.hs", *theirs]


def jastadd_case(jar: Path, spelled: str, scratch: Path) -> tuple[str, list[str], Command]:
    words = shlex.split(spelled)
    files = [word for word in words if not word.startswith("-")]
    return f"{len(files)} files", files, ["java", "-jar", jar, f"--o={scratch}", *words]


def program(text: str) -> Path:
    if not Path(text).is_file():
        raise argparse.ArgumentTypeError(f"there is no file {text}")
    return Path(text).resolve()


def intraj_build(text: str) -> tuple[str, str]:
    name, _, classpath = text.partition("=")
    if not name or not classpath:
        raise argparse.ArgumentTypeError(f"expected NAME=CLASSPATH, but found {text}")
    return name, classpath


def java_project(text: str) -> tuple[Path, str]:
    folder, _, classpath = text.partition("=")
    if not any(Path(folder).rglob("*.java")):
        raise argparse.ArgumentTypeError(f"there is no Java file in {folder}")
    return Path(folder).resolve(), classpath


def intraj_main(arguments: list[str]) -> None:
    parser = argparse.ArgumentParser(prog="ag_bench.py intraj", description=intraj.__doc__)
    parser.add_argument("projects", nargs="+", type=java_project, metavar="FOLDER[=CLASSPATH]",
                        help="Java sources for IntraJ to analyze, and the libraries that they need")
    parser.add_argument("--build", action="append", required=True, type=intraj_build, metavar="NAME=CLASSPATH",
                        help="a jar or the classes of IntraJ; the first is the baseline")
    parser.add_argument("--runs", type=int, default=5)
    options = parser.parse_args(arguments)
    if len(options.build) < 2 or options.runs < 1:
        parser.error("a comparison needs two builds and a run")
    intraj.compare(options.build, options.projects, options.runs)


def main() -> None:
    if sys.argv[1:2] == ["intraj"]:
        intraj_main(sys.argv[2:])
        return
    parser = argparse.ArgumentParser(description=__doc__, epilog="To time builds of IntraJ, see 'intraj --help'.")
    parser.add_argument("what", choices=["speed", "papers"], help="time ag-opt and its peers, or count closures")
    parser.add_argument("ag_opt", type=program)
    parser.add_argument("grammars", nargs="*", metavar="GRAMMAR",
                        help="a file that ag-opt reads, perhaps gzipped, or a generator such as wide:30")
    parser.add_argument("--no-families", action="store_true", help="leave out the usual generated grammars")
    parser.add_argument("--cocktail", type=program, metavar="CG")
    parser.add_argument("--uuagc", type=program)
    parser.add_argument("--uuagc-input", action="append", default=[], metavar="'FILE -IDIR ...'",
                        help="ag-opt's arguments for a UUAGC project; uuagc gets the same")
    parser.add_argument("--jastadd", type=program, metavar="JAR")
    parser.add_argument("--jastadd-input", action="append", default=[], metavar="'FILE... --OPTION...'",
                        help="JastAdd's arguments; ag-opt gets the files among them")
    parser.add_argument("--plot", type=Path, metavar="SVG", help="where 'papers' draws its closures")
    options = parser.parse_args()
    if bool(options.uuagc) != bool(options.uuagc_input) or bool(options.jastadd) != bool(options.jastadd_input):
        parser.error("a peer and its input go together")

    ag_opt: Path = options.ag_opt
    with tempfile.TemporaryDirectory() as folder:
        scratch = Path(folder)
        grammars = prepare(ag_opt, options.grammars + ([] if options.no_families else SMALL), scratch)
        if options.what == "papers":
            papers.compare(ag_opt, grammars, options.plot)
            return
        if grammars:
            speed.against_cocktail(ag_opt, grammars, options.cocktail, scratch)
        if not options.no_families:
            speed.against_cocktail(ag_opt, prepare(ag_opt, LARGE, scratch), None, scratch)
        if options.uuagc:
            speed.against_generator(
                "uuagc", ag_opt, [uuagc_case(options.uuagc, text, scratch) for text in options.uuagc_input])
        if options.jastadd:
            speed.against_generator(
                "JastAdd", ag_opt, [jastadd_case(options.jastadd, text, scratch) for text in options.jastadd_input])


if __name__ == "__main__":
    main()

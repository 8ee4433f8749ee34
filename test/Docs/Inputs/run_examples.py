"""Follows the examples of Markdown pages in a folder, as a reader would.

An example shows all that its command prints. A line "..." stands for one or more lines that are left out, and a line
that ends in "..." for any line that begins as it does. The command must succeed, unless it ends in "# exits with N".
The command "cd FOLDER", on its own, holds for the rest of its page.

Examples are in `console` blocks. A block such as `c save=FILE` becomes that file, and `diff edit=FILE` changes it.
"""
import re
import subprocess
import sys
from pathlib import Path

BLOCK = re.compile(r"^```(\S*)(?: (save|edit)=(\S+))?[^\n]*\n(.*?)^```", re.M | re.S)


def as_pattern(line):
    if line.strip() == "...":
        return r"(?:.*\n)+?"
    if line.endswith("..."):
        return re.escape(line[:-3]) + r".*\n"
    return re.escape(line) + r"\n"


def check(command, shown, folder):
    """Yields what is wrong with one example."""
    done = subprocess.run(["bash", "-o", "pipefail", "-c", command], cwd=folder, encoding="utf-8",
                          stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
    stated = re.search(r"# exits with (\d+)$", command)
    expected = int(stated[1]) if stated else 0
    if done.returncode != expected:
        yield f"exits with {done.returncode}, not {expected}"
    printed = "".join(line + "\n" for line in done.stdout.splitlines())
    if not re.fullmatch("".join(map(as_pattern, shown)), printed):
        yield f"prints something else (mark lines that are left out with '...'):\n{printed}"


def edit(file, diff):
    """Applies a diff without line numbers, whose hunks are set off by "@@". Yields each hunk that has no one place."""
    text = "\n" + file.read_text(encoding="utf-8")
    for hunk in re.split(r"^@@.*\n", diff, flags=re.M):
        old, new = ("\n" + "".join(line[1:] + "\n" for line in hunk.splitlines() if not line.startswith(other))
                    for other in "+-")
        if text.count(old) != 1:
            yield f"{file.name} has {text.count(old)} places for this edit:\n{hunk}"
        text = text.replace(old, new, 1)
    file.write_text(text[1:], encoding="utf-8")


top, *pages = map(Path, sys.argv[1:])
faults, count = [], 0
for page in pages:
    text, folder = page.read_text(encoding="utf-8"), top
    for kind, verb, name, block in BLOCK.findall(text):
        if verb == "save":
            (folder / name).write_text(block, encoding="utf-8")
        elif verb == "edit":
            faults += [f"{page.name}: {fault}" for fault in edit(folder / name, block)]
        elif kind == "console":
            for example in re.split(r"^\$ ", block, flags=re.M)[1:]:
                command, *shown = example.splitlines()
                count += 1
                faults += [f"{page.name}: '{command}' {fault}" for fault in check(command, shown, folder)]
                if entered := re.fullmatch(r"cd (\S+)", command):
                    folder /= entered[1]
sys.exit("\n".join(faults) or (None if count else "no example was found"))

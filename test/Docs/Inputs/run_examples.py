"""Runs the `console` blocks of Markdown pages in a folder, and checks the pages' links.

An example shows all that its command prints. A line "..." stands for one or more lines that are left out, and a line
that ends in "..." for any line that begins as it does. The command must succeed, unless it ends in "# exits with N".
"""
import re
import subprocess
import sys
from pathlib import Path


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


folder, *pages = map(Path, sys.argv[1:])
faults, count = [], 0
for page in pages:
    text = page.read_text(encoding="utf-8")
    for target in re.findall(r"\]\(([^)#: ]+)[)#]", text):
        if not (page.parent / target).exists():
            faults.append(f"{page.name}: the link to {target} is broken")
    for block in re.findall(r"^```console\n(.*?)^```", text, re.M | re.S):
        for example in re.split(r"^\$ ", block, flags=re.M)[1:]:
            command, *shown = example.splitlines()
            count += 1
            faults += [f"{page.name}: '{command}' {fault}" for fault in check(command, shown, folder)]
sys.exit("\n".join(faults) or (None if count else "no example was found"))

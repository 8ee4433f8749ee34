"""Usage: specifications.py FOLDER FILE...

Lays out each small specification of the files as a subfolder, in the form that the oracle reads, and checks that
ag-opt judges it as JastAdd does. All have the abstract grammar below.

A specification starts with `== NAME`, and perhaps JastAdd's options. Its lines make an aspect, except these:

    throws: a b   JastAdd 2.4.0 threw or overflowed on a cycle through these attributes; without it, on none
    ast: ...      a line of the abstract grammar
    later: ...    a line of a second aspect
    java: ...     a class in a Java file of its own
    import ...    an import

A line that is indented continues the one before.
"""
import json
import pathlib
import re
import subprocess
import sys

GRAMMAR = """Doc ::= Part*;
abstract Part;
Text : Part ::= <Word>;
Group : Part ::= Head:Part Part* [Note:Part];
"""
IMPORTS = "import java.util.*;\nimport java.util.function.*;\nimport java.util.stream.*;\n"


def lay_out(folder, options, text):
    """Returns the attributes on the cycles that JastAdd threw on."""
    folder.mkdir(parents=True)
    parts = {"ast:": GRAMMAR, "import": IMPORTS, "later:": "", "throws:": "", "": ""}
    for line in text.replace("\n    ", " ").splitlines():
        word, _, rest = line.partition(" ")
        if word == "java:":
            name = re.search(r"(?:class|interface|record) (\w+)", rest)[1]
            (folder / f"{name}.java").write_text(rest + "\n")
        elif word in parts:
            parts[word] += (line if word == "import" else rest) + "\n"
        else:
            parts[""] += line + "\n"
    (folder / "a.ast").write_text(parts["ast:"])
    (folder / "a.jrag").write_text(f"{parts['import']}aspect A {{\n{parts['']}}}\naspect B {{\n{parts['later:']}}}\n")
    (folder / "options").write_text(options + "\n")
    return parts["throws:"].split()


def find_fault(folder, options, thrown):
    inputs = sorted(path for path in folder.iterdir() if path.suffix)
    run = subprocess.run(["ag-opt", "-circularity", "-report=json", f"-jastadd-options={options}", *inputs],
                         capture_output=True, text=True)
    if run.returncode not in ((1, 3) if thrown else (0,)):
        return f"exits with {run.returncode}"
    suspects = {each["name"].split(".")[1] for each in json.loads(run.stdout)["circularity"]["attributes"]
                if each["status"] != "safe"}
    cleared = sorted(set(thrown) - suspects)
    return f"clears {' '.join(cleared)}" if cleared else None


def main(root, *files):
    count = faults = 0
    for file in files:
        for case in re.split(r"^== ", pathlib.Path(file).read_text(), flags=re.M)[1:]:
            header, _, text = case.partition("\n")
            name, _, options = header.partition(" ")
            folder = pathlib.Path(root) / name
            fault = find_fault(folder, options, lay_out(folder, options, text))
            count += 1
            if fault:
                faults += 1
                print(f"{name}: {fault}")
    print(f"{count} specifications, {faults} misjudged")
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))

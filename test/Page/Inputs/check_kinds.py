"""Compares the kinds of finding in the source with SARIF's rules, and with the sections of the manual."""
import pathlib
import re
import sys

root = pathlib.Path(sys.argv[1])
manual = (root / "docs/findings.md").read_text()
sections = set(re.findall(r"^## (.*)$", manual, re.M))
rules = set(re.findall(r'^ *\{"([a-z-]+)",', (root / "lib/ag/Report/Sarif.cpp").read_text(), re.M))
used = {kind for path in root.glob("lib/**/*.cpp") for kind in re.findall(r'\.from\("([^"]+)"\)', path.read_text())}
used.add("input")
assert sections == rules, f"only one of findings.md and KnownRules has {sections ^ rules}"
assert rules == used, f"only one of KnownRules and the passes has {rules ^ used}"

prose = re.sub(r"^```.*?^```|`[^`]*`", "", manual, flags=re.M | re.S)
unknown = re.search(r"^(\||>|\d+\. |#{4}| +- ).*|\*.*", prose, re.M)
assert not unknown, f"Page/help.js cannot draw this Markdown: {unknown[0]}"

"""Checks each Ox rule that a file lists after "itself:" or "fine:", in a grammar of its own."""
import re
import subprocess
import sys
from pathlib import Path

listing, grammar = map(Path, sys.argv[1:])
cases = re.findall(r"^(itself|fine): (.*)", listing.read_text(), re.M)
faults = []
for expected, rule in cases:
    grammar.write_text(f"@attributes {{ T a; }} s\n%%\ns : @{{ {rule}\n@}} ;\n")
    status = subprocess.run(["ag-opt", "-circularity", grammar], capture_output=True).returncode
    if status != (expected == "itself"):
        faults.append(f"exit status {status} for {rule}")
sys.exit("\n".join(faults) or (None if cases else "no rule was found"))

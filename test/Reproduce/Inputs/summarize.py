"""Checks a JSON report against itself, and prints a line for each entry of "reproduced"."""
import json
import sys
from pathlib import Path

report = json.loads(Path(sys.argv[1]).read_text(encoding="utf-8"))
section = report["circularity"]
status = {each["name"]: each["status"] for each in section["attributes"]}
for entry in section["reproduced"]:
    assert all(status[name] == "circular" for name in entry["attributes"]), entry
    through = section["causes"][entry["cause"]]["through"] if "cause" in entry else []
    print(f"{entry['fault']}: {' '.join(sorted(entry['attributes']))}; through {' '.join(through) or 'nothing'};",
          repr(entry["input"]) if "input" in entry else "tree")

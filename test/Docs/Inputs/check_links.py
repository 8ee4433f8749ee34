"""Checks that each relative link in the given Markdown pages leads to a file, and to a heading if it names one."""
import re
import sys
from collections import Counter
from pathlib import Path
from urllib.parse import unquote, urlsplit


def read_prose(page):
    """The page without its fenced blocks, in which nothing is a link or a heading."""
    return re.sub(r"^ *```.*?^ *```", "", page.read_text(encoding="utf-8"), flags=re.M | re.S)


def list_anchors(page):
    """Yields the anchors that GitHub makes of the headings."""
    uses = Counter()
    for heading in re.findall(r"^#+ (.*)", read_prose(page), re.M):
        anchor = re.sub(r"\]\(.*?\)|[^\w -]", "", heading.strip().lower()).replace(" ", "-")
        yield f"{anchor}-{uses[anchor]}" if uses[anchor] else anchor
        uses[anchor] += 1


faults, count = [], 0
for page in map(Path, sys.argv[1:]):
    without_code = re.sub(r"(`+).+?\1", "code", read_prose(page))
    for link in re.findall(r"\]\(([^)\s]+)[^)]*\)", without_code):
        parts = urlsplit(link)
        if parts.scheme:
            continue
        count += 1
        target = page.parent / unquote(parts.path) if parts.path else page
        if not target.exists():
            faults.append(f"{page.name}: {link} leads to no file")
        elif parts.fragment and target.suffix == ".md" and unquote(parts.fragment) not in list_anchors(target):
            faults.append(f"{page.name}: {link} leads to no heading")
sys.exit("\n".join(faults) or (None if count else "no link was found"))

"""Reads the pages that reproduce.test has written."""
from browser import Browser

with Browser() as page:
    for name in "seen.html", "unsuspected.html":
        page.open(name)
        page.expect("#drawing h3", "The reproduced cycle, in 1 step")
        page.expect(".cycle code", "Kind.rank()")
        [tree] = page.texts("#heading .listing")
        assert "new Top(" in tree and "|" not in tree, tree
        page.click("#explain")
        assert "reproduced" in page.texts("dialog[open] [aria-current]")[0]
        page.click("dialog button")
        page.click("#attributes")
        page.expect("#list .badge", "● circular", "✓ safe", "✓ safe")
        page.click("#list a")
        page.expect("#heading p", "It is on a cycle that was seen when the compiled classes ran. "
                    "Findings that pass it: #1")
        page.expect("#drawing h3", "Its shortest reproduced cycle, in 1 step")

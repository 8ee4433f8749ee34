"""Clicks and types in the pages that browser.test has written."""
from browser import Browser


def step_through_a_cycle(page: Browser) -> None:
    page.open("tree.html")
    page.expect("#verdict", "circular: 1 cycle")
    page.expect(".cycle code", "box.room", "$$.width")
    page.expect(".tree g text:not(.caption)", "Page.Sheet", "Box.Stretch")
    # Columns count characters, of which one before this read is two units of UTF-16.
    page.expect("mark", "box.width")
    page.press("ArrowRight")
    page.expect("#caption", "Step 2 of 2: in Box.Stretch, $$.width reads $$.room")
    page.expect("mark", "$$.room")
    page.expect(".tree [aria-current] text", "Box.Stretch", "step 2")
    for action, target in ("#next", "box.room"), ("[data-step='1']", "$$.width"), ("[data-node='0']", "box.room"):
        page.click(action)
        page.expect(".cycle [aria-current] code", target)


def read_the_help(page: Browser) -> None:
    page.expect("dialog[open]")
    page.click("#explain")
    assert page.texts("dialog[open] p")[0].startswith("An attribute ")
    for part in "h4", "pre", "li":
        assert page.texts(f"dialog {part}"), part
    assert not any(markup in page.texts("dialog")[0] for markup in ("`", "](", "##"))
    # The page's keys rest while it is open.
    page.press("ArrowRight")
    page.expect(".cycle [aria-current] code", "box.room")
    page.click("dialog button")
    page.expect("dialog[open]")


def browse_attributes(page: Browser) -> None:
    page.click("#attributes")
    page.expect("#list code", "Box.room", "Box.width", "Box.slack", "Box.lines")
    # Box.slack is on a cycle too, though not on the one that is shown. Box.lines only reads one.
    page.expect("#list .badge", "● circular", "● circular", "◐ possible", "✓ safe")
    page.click("#safe")
    page.expect("#list code", "Box.lines")
    page.click("#safe")
    page.press("/", *"SLA", "Enter")
    page.expect("#list code", "Box.slack")
    page.expect(".cycle code", "$$.slack", "box.room", "$$.width")
    page.expect(".neighbours code", "Box.width", "Box.room")
    page.click(".neighbours a")
    page.expect("h2 code", "Box.width")
    # The search would have hidden it.
    page.expect("#list [aria-current] code", "Box.width")
    page.expect(".neighbours section:first-child li > :is(.loop, a)",
                "↻", "Box.room inherited", "", "Box.lines synthesized")
    page.evaluate("new Promise(done => { addEventListener('hashchange', () => done()); history.back(); })")
    page.expect("h2 code", "Box.slack")


def follow_the_scheme(page: Browser) -> None:
    for scheme, background in ("dark", "rgb(20, 23, 28)"), ("light", "rgb(255, 255, 255)"):
        page.prefer(scheme)
        assert page.evaluate("getComputedStyle(document.body).backgroundColor") == background


def explore_references(page: Browser) -> None:
    page.open("layout.html")
    page.expect("#list .badge", "● error", "◐ warning")
    page.expect(".tree g text:not(.caption)", "Page", "Text")
    page.press("j")
    page.expect(".tree")
    page.expect(".cycle .arrow", "may need step 1")
    page.press("?")
    assert "possible cycle" in page.texts("dialog[open] [aria-current]")[0]
    page.click("dialog button")
    page.click(".cycle a")
    page.expect("h2 code", "Box.lines()")
    page.expect("h2 .badge", "◐ possible")
    page.expect(".cycle code", "Copy.lines()")
    page.expect(".neighbours code", "Box.lines()", "Box.isTall()", "Box.lines()")
    # Of its two cycles, an attribute shows the shorter.
    page.open("shortest.html")
    page.click("#attributes")
    page.press("/", *"size", "Enter")
    page.expect(".cycle code", "Face.size()")
    # That need not be the cycle of a finding, nor begin in the first class.
    page.open("shortest.html")
    page.click("#attributes")
    page.press("/", *"depth", "Enter")
    page.expect(".cycle code", "Face.depth()", "Face.viaBase()")


def see_other_results(page: Browser) -> None:
    page.open("lazy.html")
    assert "◐ possible · accepted · local" in page.texts("#list small")
    page.open("bad.html")
    page.expect("header .badge", "✕ bad input")
    page.expect("mark", ";")
    page.open("several.html")
    page.expect("option:checked", "several/page.ag (failed)")
    page.evaluate("document.querySelector('select').focus()")
    page.press(*"several/b")
    page.expect("#verdict", "noncircular: no attribute depends on itself in any tree")
    assert set(page.texts("#list .badge")) == {"✓ safe"}


def keep_names_as_text(page: Browser) -> None:
    page.open("markup.html")
    page.expect("header code", "<img src=x>.json")
    page.expect(".tree g text:not(.caption)", "S.<b>&amp;")
    assert "</script><img src=x><!--" in page.texts(".here")[0]
    page.click(".cycle a")
    page.expect("h2 code", "S.</script><img src=x><!--")
    page.expect("img")


with Browser() as browser:
    for use in (step_through_a_cycle, read_the_help, browse_attributes, follow_the_scheme, explore_references,
                see_other_results, keep_names_as_text):
        use(browser)

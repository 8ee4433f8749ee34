"""Clicks and types in the pages that browser.test has written."""
from browser import Browser


def expect(page: Browser, selector: str, *texts: str) -> None:
    found = page.texts(selector)
    assert found == list(texts), (selector, found)


def step_through_a_cycle(page: Browser) -> None:
    page.open("tree.html")
    expect(page, "#verdict", "circular: 1 cycle")
    expect(page, ".cycle code", "box.room", "$$.width")
    expect(page, ".tree g text:not(.caption)", "Page.Sheet", "Box.Stretch")
    # Columns count characters, of which one before this read is two units of UTF-16.
    expect(page, "mark", "box.width")
    page.press("ArrowRight")
    expect(page, "#caption", "Step 2 of 2: in Box.Stretch, $$.width reads $$.room")
    expect(page, "mark", "$$.room")
    expect(page, ".tree [aria-current] text", "Box.Stretch", "step 2")
    for action, target in ("#next", "box.room"), ("[data-step='1']", "$$.width"), ("[data-node='0']", "box.room"):
        page.click(action)
        expect(page, ".cycle [aria-current] code", target)


def browse_attributes(page: Browser) -> None:
    page.click("#attributes")
    expect(page, "#list code", "Box.room", "Box.width", "Box.slack", "Box.lines")
    # Box.slack is on a cycle too, though not on the one that is shown. Box.lines only reads one.
    expect(page, "#list .badge", "● circular", "● circular", "◐ possible", "✓ safe")
    page.click("#safe")
    expect(page, "#list code", "Box.lines")
    page.click("#safe")
    page.press("/", *"SLA", "Enter")
    expect(page, "#list code", "Box.slack")
    expect(page, ".cycle code", "$$.slack", "box.room", "$$.width")
    expect(page, ".neighbours code", "Box.width", "Box.room")
    page.click(".neighbours a")
    expect(page, "h2 code", "Box.width")
    expect(page, ".neighbours section:first-child li > :is(.loop, a)",
           "↻", "Box.room inherited", "", "Box.lines synthesized")
    page.evaluate("new Promise(done => { addEventListener('hashchange', () => done()); history.back(); })")
    expect(page, "h2 code", "Box.slack")


def follow_the_scheme(page: Browser) -> None:
    for scheme, background in ("dark", "rgb(20, 23, 28)"), ("light", "rgb(255, 255, 255)"):
        page.prefer(scheme)
        assert page.evaluate("getComputedStyle(document.body).backgroundColor") == background


def explore_references(page: Browser) -> None:
    page.open("layout.html")
    expect(page, "#list .badge", "● error", "◐ warning")
    expect(page, ".tree g text:not(.caption)", "Page", "Text")
    page.press("j")
    expect(page, ".tree")
    expect(page, ".cycle .arrow", "may need step 1")
    page.click(".cycle a")
    expect(page, "h2 code", "Box.lines()")
    expect(page, "h2 .badge", "◐ possible")
    expect(page, ".cycle code", "Copy.lines()")
    expect(page, ".neighbours code", "Box.lines()", "Box.isTall()", "Box.lines()")


def see_other_results(page: Browser) -> None:
    page.open("lazy.html")
    assert "◐ possible · accepted · local" in page.texts("#list small")
    page.open("bad.html")
    expect(page, "header .badge", "✕ bad input")
    expect(page, "mark", ";")
    page.open("several.html")
    expect(page, "option:checked", "several/page.ag (failed)")
    page.evaluate("document.querySelector('select').focus()")
    page.press(*"several/b")
    expect(page, "#verdict", "noncircular: no attribute depends on itself in any tree")
    assert set(page.texts("#list .badge")) == {"✓ safe"}


def keep_names_as_text(page: Browser) -> None:
    page.open("markup.html")
    expect(page, "header code", "<img src=x>.json")
    expect(page, ".tree g text:not(.caption)", "S.<b>&amp;")
    assert "</script><img src=x><!--" in page.texts(".here")[0]
    page.click(".cycle a")
    expect(page, "h2 code", "S.</script><img src=x><!--")
    expect(page, "img")


with Browser() as browser:
    for use in (step_through_a_cycle, browse_attributes, follow_the_scheme, explore_references, see_other_results,
                keep_names_as_text):
        use(browser)

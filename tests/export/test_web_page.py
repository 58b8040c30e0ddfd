"""The web page in a real browser, on a desk and on a phone."""

import shutil
from pathlib import Path

import pytest
from pypdf import PdfReader

from binval_tui.picture.words.terms import TERMS
from tests.helpers import command, written

pytestmark = pytest.mark.external
PHONE = {"viewport": {"width": 390, "height": 800}, "has_touch": True, "is_mobile": True}
OFFLINE = [
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
]
WORDS = r"""
seed: 1
latex: true
script:
  - {say: 'We wait $\frac{n}{k}$ steps.', notes: 'Stress $2^n$ here.'}
  - board: ['First $\sqrt{n}$ bits.', Then the rest.]
    reveal: 1
  - reveal: 2
"""
PROOF = "n: 12\nmu: 3\nblock_length: 4\nseed: 1\nscript: [{run: 1, view: %s}]"


@pytest.fixture(scope="module")
def browser():
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=shutil.which("chromium"), args=OFFLINE)


@pytest.fixture
def opened(browser):
    errors = []

    def open_page(name="destruction", address="", flags=(), **options):
        assert command("export", name, "--out", "page.html", *flags).code == 0
        page = browser.new_page(**options)
        page.set_default_timeout(10_000)
        page.on("pageerror", errors.append)
        page.goto(Path("page.html").resolve().as_uri() + address)
        return page

    yield open_page
    assert not errors


def wait_for_frame(page, number):
    page.wait_for_selector(f"#count:text-matches('^frame {number} of')")


def copied(page, selector):
    return page.locator(selector).evaluate("node => (getSelection().selectAllChildren(node), `${getSelection()}`)")


def heard(page):
    """Return the role and the name of all that the browser hands to a screen reader."""
    nodes = page.context.new_cdp_session(page).send("Accessibility.getFullAXTree")["nodes"]
    return [(node["role"]["value"], node.get("name", {}).get("value", "")) for node in nodes if not node["ignored"]]


def swipe(page, start, end):
    page.screenshot()  # a page takes touches only once it is painted
    touch = page.context.new_cdp_session(page)
    for kind, points in (("touchStart", [start]), ("touchMove", [end]), ("touchEnd", [])):
        touch.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": [{"x": x, "y": y} for x, y in points]})


def test_the_address_keeps_the_frame_through_reload_and_the_back_button(opened):
    page = opened(address="#7")
    wait_for_frame(page, 7)
    page.keyboard.press("ArrowRight")
    page.reload()
    wait_for_frame(page, 8)
    page.go_back()
    wait_for_frame(page, 7)


def test_a_bad_address_gives_the_nearest_frame(opened):
    page = opened()
    url = page.url
    for address, frame in (("999", 10), ("-3", 1), ("2.7", 2), ("nonsense", 1), ("1e999", 10), ("%", 1)):
        page.goto(f"{url}#{address}")
        page.wait_for_url(f"{url}#{frame}")
        wait_for_frame(page, frame)


def test_the_legend_and_the_terms_open_and_close(opened):
    page = opened()
    page.click("#glossary summary")
    text = page.inner_text("#glossary")
    assert "A carrier's 1" in text
    assert [term for term, meaning in TERMS.items() if meaning not in text] == []
    page.keyboard.press("Escape")
    assert not page.is_visible("#glossary dl")


def test_a_swipe_turns_the_page_and_scrolling_does_not(opened):
    page = opened(**PHONE)
    swipe(page, (300, 250), (100, 260))
    wait_for_frame(page, 2)
    swipe(page, (200, 500), (140, 200))
    swipe(page, (100, 250), (300, 250))
    wait_for_frame(page, 1)


def test_a_swipe_pans_a_wide_grid(opened):
    page = opened(written("n: 60\nmu: 4\nseed: 1\nscript: [{run: 1}]"), **PHONE)
    box = page.locator(".pans").bounding_box()
    swipe(page, (300, box["y"] + 50), (100, box["y"] + 50))
    assert page.inner_text("#count") == "frame 1 of 2"
    assert page.locator(".pans").evaluate("box => box.scrollWidth") > 600


@pytest.mark.parametrize("view", ["grid", "spread-lemma", "theory", "history", "versus", "coupling"])
def test_a_phone_shows_readable_type_and_nothing_sticks_out(opened, view):
    page = opened(written(PROOF % view), "#2", **PHONE)
    assert not page.is_visible("#picture")
    assert page.evaluate("document.documentElement.scrollWidth") == 390
    sizes = page.evaluate(
        """[...document.querySelectorAll('#narrow text, #narrow p, #narrow small, #narrow td')].map(
            each => parseFloat(getComputedStyle(each).fontSize) * (each.getScreenCTM?.().a ?? 1))"""
    )
    assert min(sizes) >= 8


def test_a_board_stays_text_on_a_phone(opened):
    page = opened(written("title: <i>T</i>\nscript: [{board: ['<b>bold</b> & $x^2$']}]"), **PHONE)
    assert page.inner_text("h1") == "<i>T</i>"
    assert "<b>bold</b> &" in page.inner_text(".step")
    assert page.locator(".step svg").count() == 1


@pytest.mark.parametrize("options", [{}, PHONE])
@pytest.mark.parametrize("flags", [[], ["--notes"], ["--handout"]])
def test_printing_gives_every_frame_and_no_buttons(opened, flags, options):
    stops = ", ".join(f"{{run: 1, say: Words {number}., notes: Aside {number}.}}" for number in range(3))
    page = opened(written(f"seed: 1\nscript: [{{say: Start.}}, {stops}]"), "#2", flags, **options)
    page.pdf(path="printed.pdf")
    first, *others = sheets = [" ".join(sheet.extract_text().split()) for sheet in PdfReader("printed.pdf").pages]
    assert "Start." in first
    assert len(others) == 3
    for number, sheet in enumerate(others):
        assert f"Words {number}." in sheet
        assert "parent" in sheet
        assert (f"Aside {number}." in sheet) == ("--notes" in flags)
    assert not any(button in sheet for sheet in sheets for button in ("Back", "Next", "Legend"))
    assert page.inner_text("#count") == "frame 2 of 4"
    assert not page.is_visible("#sheets")


def test_a_formula_is_copied_as_words(opened):
    page = opened(written(WORDS), flags=["--notes"])
    assert copied(page, "#narration").strip() == "We wait n/k steps."
    assert copied(page, "#notes").strip() == "Stress 2ⁿ here."
    page.keyboard.press("ArrowRight")
    assert " ".join(copied(page, "main").split()).count("First √n bits.") == 1
    page.set_viewport_size(PHONE["viewport"])
    assert copied(page, ".step").strip() == "First √n bits."


@pytest.mark.parametrize("options", [{}, PHONE])
def test_a_screen_reader_gets_a_board_line_by_line(opened, options):
    page = opened(written(WORDS), **options)
    assert heard(page).count(("StaticText", "n/k")) == 1
    page.keyboard.press("ArrowRight")
    assert ("StaticText", "√n") in heard(page)
    assert ("StaticText", "Then the rest.") not in heard(page)
    title = page.query_selector("h1")
    page.keyboard.press("ArrowRight")
    assert ("StaticText", "Then the rest.") in heard(page)
    assert "Then the rest." in page.text_content("[aria-live=polite]")
    assert title.evaluate("node => node.isConnected")  # so it is not announced again


def test_every_picture_of_the_course_has_a_name(opened):
    page = opened("course")
    for _ in range(int(page.get_attribute("#slider", "max"))):
        names = [name for role, name in heard(page) if role in ("image", "figure")]
        assert names
        assert all(names)
        page.keyboard.press("ArrowRight")

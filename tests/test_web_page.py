"""The web page in a real browser, on a desk and on a phone."""

import shutil
from pathlib import Path

import pytest

from binval_tui.picture.terms import TERMS
from tests.helpers import command, written

pytestmark = pytest.mark.external
PHONE = {"viewport": {"width": 390, "height": 800}, "has_touch": True, "is_mobile": True}
PROOF = "n: 12\nmu: 3\nblock_length: 4\nseed: 1\nscript: [{run: 1, view: %s}]"


@pytest.fixture(scope="module")
def browser():
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=shutil.which("chromium"))


@pytest.fixture
def opened(browser):
    errors = []

    def open_page(name="destruction", address="", **options):
        assert command("export", name, "--out", "page.html").code == 0
        page = browser.new_page(**options)
        page.set_default_timeout(10_000)
        page.on("pageerror", errors.append)
        page.goto(Path("page.html").resolve().as_uri() + address)
        return page

    yield open_page
    assert not errors


def wait_for_frame(page, number):
    page.wait_for_selector(f"#count:text-matches('^{number} /')")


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
    assert page.inner_text("#count") == "1 / 2"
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

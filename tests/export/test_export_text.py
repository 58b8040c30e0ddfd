"""The text of an export can be copied, and a warning names the letters that come out wrong."""

import json
import subprocess
from xml.etree import ElementTree

import pytest
from pypdf import PdfReader

from tests.helpers import command, written

HEBREW = "שלוש מחרוזות"
FORMULAS = {
    r"We wait $\frac{n}{k}$ steps.": "We wait n/k steps.",
    r"So $\mathbb{E}[T] = \mathcal{O}(n)$ holds.": "So 𝔼[T] = 𝒪(n) holds.",
    r"Take $\sqrt{n}$ of $2^n$ strings.": "Take √n of 2ⁿ strings.",
}


def export(out, *flags, title="A talk", **stop):
    scenario = {"title": title, "n": 6, "mu": 2, "seed": 1, "latex": True, "script": [stop]}
    outcome = command("export", written(json.dumps(scenario, ensure_ascii=False)), "--out", out, *flags)
    assert outcome.code == 0, outcome.err
    return outcome.err


@pytest.mark.parametrize("flags", [[], ["--handout"], ["--notes"]])
def test_a_pdf_maps_letters_beyond_the_basic_plane(flags):
    export("a.pdf", *flags, title="Bold 𝟙", say="Plain 𝔸 😀", board=[r"$\mathbb{E} \mathcal{O} \mathfrak{g}$"])
    assert set("𝟙𝔸😀𝔼𝒪𝔤") <= set(PdfReader("a.pdf").pages[0].extract_text())


def test_a_formula_in_a_pdf_carries_its_words():
    export("a.pdf", board=list(FORMULAS))
    operations = PdfReader("a.pdf").pages[0].get_contents().operations
    words = [operands[1]["/ActualText"] for operands, operator in operations if operator == b"BDC"]
    assert words == ["n/k", "𝔼[T] = 𝒪(n)", "√n", "2ⁿ"]


@pytest.mark.external
@pytest.mark.parametrize("flags", [[], ["--handout"]])
def test_pdftotext_gives_each_line_whole(flags):
    export("a.pdf", *flags, board=list(FORMULAS))
    text = subprocess.run(["pdftotext", "a.pdf", "-"], check=True, capture_output=True, encoding="utf-8").stdout
    assert set(FORMULAS.values()) <= set(text.splitlines())


@pytest.mark.parametrize("ending", ["pdf", "png", "gif"])
@pytest.mark.parametrize(
    ("words", "named"),
    [(HEBREW, "ש ל ו"), ("ثلاث", "ث ل ا"), ("ߒߞߏ", "ߒ ߞ ߏ"), ("ນີ້", "ີ"), ("तीन", "त")],
    ids=["Hebrew", "Arabic", "N'Ko", "Lao", "Devanagari"],
)
def test_a_script_that_needs_shaping_gets_a_warning(ending, words, named):
    warning = export(f"a.{ending}", say=words).partition("Warning:")[2]
    assert named in warning
    assert ".svg or .html" in warning


@pytest.mark.parametrize("flags", [["--notes"], ["--notes", "--handout"]])
@pytest.mark.parametrize("place", [{"title": HEBREW}, {"board": [HEBREW]}, {"notes": HEBREW}], ids=lambda p: min(p))
def test_the_warning_covers_every_text(flags, place):
    assert "wrong order" in export("a.pdf", *flags, say="Hello.", **place)


@pytest.mark.parametrize("ending", ["svg", "html"])
def test_the_formats_that_work_warn_only_of_formulas(ending):
    assert "Warning" not in export(f"a.{ending}", say=HEBREW)
    for place in ("say", "notes"):
        assert "a formula draws ש" in export(f"a.{ending}", "--notes", run=1, **{place: rf"$\text{{{HEBREW}}}$"})


def test_what_is_drawn_rightly_or_not_at_all_gets_no_warning():
    assert "Warning" not in export("a.pdf", say="Τρεις, три, e\u0301, $\\aleph_0 + \\hat{x}$", notes=HEBREW)


def test_a_right_to_left_line_starts_on_the_right():
    export("a.svg", say="אחד $x$ שני.")
    texts = {text.text: float(text.get("x")) for text in ElementTree.parse("a.svg").iterfind("{*}text")}
    assert texts["\u202bאחד\u202c"] > texts["\u202bשני.\u202c"]

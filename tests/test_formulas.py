import re
import subprocess
from pathlib import Path

import pytest
from pypdf import PdfReader

from binval_tui.model.work import finish
from binval_tui.picture.formulas import readable
from binval_tui.scenario.scenario import load
from binval_tui.scenario.writer import save
from tests.controller.user import User
from tests.helpers import PROGRAM, command, lecture_of, written

BOARD = r"""
seed: 1
script:
  - say: It costs $5, or $6.
    reveal: 1
    board:
      - 'First $\frac{n}{c_1 k} \le \sqrt{\mu}$, for \$5'
      - $\sum_{i=1}^{n} 1/i$ <b>comes</b> second
  - reveal: 2
"""


@pytest.mark.parametrize(
    ("latex", "unicode", "plain"),
    [
        (r"\mu\log\mu\le n^2", "μ log μ ≤ n²", "mu log mu <= n^2"),
        (r"\frac{a+b}{c_1 k}", "(a + b)/(c₁k)", "(a + b)/(c_1 k)"),
        (r"\frac12 x", "(1/2)x", "(1/2)x"),
        (r"\ln\frac{n}{\mu} + 1/\frac ab", "ln(n/μ) + 1/(a/b)", "ln(n/mu) + 1/(a/b)"),
        (r"\frac{a}{b}^2 \ne \lvert x\rvert", "(a/b)² ≠ |x|", "(a/b)^2 != |x|"),
        (r"$\sqrt n = \frac1n$", "√n = 1/n", "sqrt(n) = 1/n"),
        (r"(e\mu)^{-C}", "(eμ)^(−C)", "(e mu)^(-C)"),
        (r"s_{i+1} \ge p_{\text{clone}} n'", "sᵢ₊₁ ≥ p_clone n′", "s_(i+1) >= p_clone n'"),
        (r"\left\lceil \chi \right\rceil = \Omega(1)", "⌈χ⌉ = Ω(1)", "ceil(chi) = Omega(1)"),
        (r"\mathbb{E}[T] \to \infty", "E[T] → ∞", "E[T] -> infty"),
        (r"\frac{\frac{a}{b}}{c}", "(a/b)/c", "(a/b)/c"),
    ],
)
def test_a_formula_in_the_terminal(latex, unicode, plain):
    assert (readable(f"${latex}$"), readable(f"${latex}$", ascii_only=True)) == (unicode, plain)


@pytest.mark.parametrize(
    "line",
    [
        r"$\frac{1}$",
        r"$\nosuch x$",
        "${a$",
        "$x^$",
        "$a^b^c$",
        "only $one",
        r"\(x\)",
        r"\textbf{a}",
        "$" + "{" * 400 + "$",
    ],
)
def test_check_names_a_formula_that_cannot_be_shown_and_nothing_crashes(line):
    path = written(f"seed: 1\nscript:\n  - board:\n      - Fine, $x$\n      - '{line}'\n")
    outcome = command("check", path)
    assert (outcome.code, "line 5: " in outcome.err) == (2, True)
    assert "Fine, x" in User(path).text
    assert [command("export", path, "--out", out).code for out in ("a.svg", "a.png")] == [0, 0]


def test_exports_take_the_short_forms_of_latex():
    line = r"$\frac12 \sqrt n \ne \mathbb E \bar x$, $$\sum\limits_i \lvert x\rvert \not\in S$$"
    path = written(f"seed: 1\nscript:\n  - board: ['{line}']\n")
    assert [command("check", path).code, command("export", path, "--out", "a.pdf").code] == [0, 0]
    assert "∉" in PdfReader("a.pdf").pages[0].extract_text()


def test_a_board_comes_line_by_line_and_narration_keeps_its_dollars():
    user = User(written(BOARD))
    assert all(text in user.text for text in ("First n/(c₁k) ≤ √μ, for $5", "It costs $5, or $6."))
    assert "second" not in user.text
    user.press("pagedown")
    assert "<b>comes</b> second" in user.text


def test_exports_typeset_a_board_and_saving_keeps_it():
    path = written(BOARD)
    assert [command("export", path, "--out", out).code for out in ("a.pdf", "a.svg")] == [0, 0]
    text = PdfReader("a.pdf").pages[1].extract_text()
    assert ("∑" in text, "\\" in text, "<b>comes</b>" in text) == (True, False, True)
    assert Path("a-002.svg").read_text(encoding="utf-8").count("<path") == 2
    finish(save(lecture_of(path), Path("saved.yaml")))
    assert load("saved.yaml").script == load(path).script


@pytest.mark.parametrize(
    ("stop", "words"),
    [
        ("{reveal: 2}", "reveal counts the lines"),
        ("{view: board}", "no board to show"),
        ("{view: sum, board: [a]}", "not both"),
        ("{board: []}", "0 lines"),
        ("{board: [a: b]}", "in quotes"),
        ("{challenge: Do it, parent: 1}", "needs a goal"),
        ("{challenge: Do it, ask: Why, parent: 1, expect: flip}", "only one of ask and challenge"),
    ],
)
def test_stops_that_make_no_sense_are_refused(stop, words):
    outcome = command("check", written(f"seed: 1\nscript:\n  - {stop}"))
    assert (outcome.code, "line 3: " in outcome.err, words in outcome.err) == (2, True, True)


def test_an_export_with_formulas_says_nothing_of_fonts():
    told = subprocess.run([*PROGRAM, "export", "spreading", "--out", "a.pdf"], capture_output=True, check=True).stderr
    assert [line for line in told.decode().splitlines() if "frames" not in line] == []


def test_the_space_after_a_formula_is_in_the_position_of_the_next_word():
    places = []
    for line in ("$i$carriers", "$i$ carriers"):
        assert command("export", written(f"seed: 1\nscript:\n  - board: ['{line}']\n"), "--out", "a.svg").code == 0
        *_, found = re.findall(
            r'x="([\d.]+)"[^>]* font-size="([\d.]+)"[^>]*>carriers<', Path("a.svg").read_text("utf-8")
        )
        places.append([*map(float, found)])
    (joined, size), (spaced, _) = places
    assert (spaced - joined) / size == pytest.approx(0.318, abs=0.02)  # the width of a space in DejaVu Sans

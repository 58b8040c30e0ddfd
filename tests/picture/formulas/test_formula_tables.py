"""Rows stay rows, and each command takes the arguments that LaTeX, amsmath and mathtools give it."""

import re

import pytest

from binval_tui.export.drawing.typesetting import typeset
from binval_tui.picture.formulas import readable
from binval_tui.picture.formulas.error import FormulaError
from binval_tui.picture.formulas.parser import parse
from tests.controller.user import User
from tests.helpers import command, written

MATRICES = ["matrix", "smallmatrix", "pmatrix", "bmatrix", "Bmatrix", "vmatrix", "Vmatrix"]
STARRED = [*MATRICES, "cases", "dcases", "rcases", "align", "alignat{1}", "gather", "multline", "equation"]
ENVIRONMENTS = [
    *STARRED,
    *(re.sub(r"^\w+", r"\g<0>*", name) for name in STARRED),
    *("aligned", "alignedat{1}", "split", "gathered", "array{l}", "subarray{l}"),
]


def within(opening, body):
    name = re.match(r"[a-zA-Z*]+", opening)[0]
    return rf"\begin{{{name}}}{opening.removeprefix(name)} {body} \end{{{name}}}"


def glyphs(latex):
    return {glyph.character: glyph for glyph in typeset(parse(latex), is_display=True).glyphs}


@pytest.mark.parametrize("opening", ENVIRONMENTS)
@pytest.mark.parametrize("line_break", [r"\\", r"\\*", r"\\[2pt]", r"\\*[-.5\baselineskip]"])
def test_rows_stay_rows_in_every_environment(opening, line_break):
    latex = within(opening, f"a = 1 {line_break} b = 2")
    assert readable(f"${latex}$").strip("()[]{}|‖") == "a = 1; b = 2"
    placed = glyphs(latex)
    assert placed["a"].y == placed["1"].y > placed["b"].y == placed["2"].y
    assert "".join(filter(str.isalnum, placed)) == "a1b2"


@pytest.mark.parametrize(
    ("opening", "body", "text"),
    [
        ("alignedat{2}", r"2&a + &5&b = 9 \\ 7&a - &2&b = 4", "2a + 5b = 9; 7a − 2b = 4"),
        ("aligned", r"2&a + &5&b = 9 \\ -7&a - &2&b = 4", "2a + 5b = 9; −7a − 2b = 4"),
        ("alignat*{3}", r"2a &{}+{}& 5b &{}={}& 9 \\ -a &{}-{}& b &{}={}& -4", "2a + 5b = 9; −a − b = −4"),
        ("alignat{3}", r"x &+ y &&+ z &&= 1 \\ & &&- z &&= 2", "x + y + z = 1; − z = 2"),
        ("align", r"x &+ y &&= 1 \\ x &- y &&= 2", "x + y = 1; x − y = 2"),
        ("alignat{2}", r"x &= 1 \quad & y &= 2 \\ u &= 3 & -v &= 4", "x = 1, y = 2; u = 3, −v = 4"),
        ("align", r"x + 3 &= 5 && -3 \\ x &= 2", "x + 3 = 5, − 3; x = 2"),
        ("align", r"x &= a & y &= b \\ &+ c & &+ d", "x = a + c, y = b + d"),
        ("aligned", r"x &+ y = 1 \\ &- y = 2", "x + y = 1; − y = 2"),
        ("aligned", r"\text{if } & x \le 1 \\ & -y \le 2", "if x ≤ 1; − y ≤ 2"),
        ("aligned", r"a \\ -b", "a; −b"),
        ("aligned", r"a &= 1 \\ b &= 2 \\ \Rightarrow c &= 3", "a = 1; b = 2; ⇒ c = 3"),
        ("aligned", r"& a \\ ={}& b \\ \le{}& c", "a = b ≤ c"),
        ("array{rcrcl}", r"2a &+& 5b &=& 9 \\ -a &-& b &=& -4", "2a + 5b = 9; −a − b = −4"),
        ("array{cc}", r"1 & -2 \\ + & -", "1, −2; +, −"),
        ("multline", r"2 \\ 3", "2; 3"),
        ("multline", r"f = (a + b) \\ (c + d)", "f = (a + b)(c + d)"),
        ("gathered", r"a; b \\ f(c; d)", "(a; b); f(c; d)"),
        ("pmatrix", r"a, b & c \\ d & e", "((a, b), c; d, e)"),
        ("cases", within("gathered", r"a \\ b") + r"\\ c", "{(a; b); c}"),
        ("gathered", "(" + within("matrix", r"a \\ b") + "+ c)", "((a; b) + c)"),
    ],
)
def test_the_line_tells_the_rows_apart(opening, body, text):
    assert readable(f"${within(opening, body)}$") == text


def test_an_exported_system_has_its_terms_in_columns_with_no_gap_in_an_equation():
    system = glyphs(within("alignedat{2}", r"2&a + &5&b = 9 \\ 7&c - &3&d = 4"))
    plain = glyphs("2a + 5b = 9")
    assert system["b"].x == system["d"].x
    assert system["5"].x - system["+"].x == pytest.approx(plain["5"].x - plain["+"].x, abs=0.1)


@pytest.mark.parametrize(
    ("latex", "text"),
    [
        *((within(opening, "k = 1"), "k = 1") for opening in ("aligned[t]", "gathered [b]", "alignedat[c]{1}")),
        (within("array[t]{c}", r"a \\ [1ex] b"), "a; b"),
        (within("aligned", r"[a, b] &= 1 \\ [c] &= 2"), "[a, b] = 1; [c] = 2"),
        (within("pmatrix*[r]", r"-1 \\ 2"), "(−1; 2)"),
        (within("pmatrix", r"[r] \\ *"), "([r]; *)"),
        (within("cases*", r"1 & if $x$ is odd \\ 0 & else, or {\(y^2\)} "), "{1, if x is odd; 0, else, or y²}"),
        (within("dcases*", r"1 & if x is odd \\"), "{1, if x is odd}"),
        (within("rcases*", r"1 & a \& b"), "{1, a & b}"),
        (within("align", r"a \tag{1} &= b \\ c &= d \tag*{A} \label{eq:{c}}"), "a = b (1); c = d A"),
        (r"\tag{1} f = " + within("cases", r"a \\ b"), "f = {a; b} (1)"),
        (r"\cfrac[l]{1}{2} + \cfrac[r]{1}{3}", "1/2 + 1/3"),
        (r"\smash[b]{x} + \smash[t]{y} + \mathclap[\scriptstyle]{z}", "x + y + z"),
        (r"a\hspace*{1em plus 2pt}b", "a b"),
        (r"\sum_{\substack{i \\* j \\[1pt] k}}", "Σ_(i; j; k)"),
        (r"\mathopen[ a \mathclose[", "[a["),
    ],
)
def test_commands_take_their_arguments(latex, text):
    assert readable(f"${latex}$") == text


@pytest.mark.parametrize(
    ("latex", "name"),
    [
        (r"\cfrac[x]{1}{2}", r"\cfrac"),
        (r"\dfrac[l]{1}{2}", r"\dfrac"),
        (r"\smash[x]{y}", r"\smash"),
        (r"\stackrel[a]{b}{=}", r"\stackrel"),
        (r"\underbrace[1pt]{a}", r"\underbrace"),
        (r"\text[a]{b}", r"\text"),
        (r"\hbox to 2cm{a}", r"\hbox"),
        (r"\hspace{x}", r"\hspace"),
        (r"a \tag{1} \tag{2}", r"\tag"),
        *((rf"\{name}{{a}}", name) for name in ("underbracket", "overbracket", "overparen", "wideparen", "cuberoot")),
        (within("pmatrix*[x]", "a"), "pmatrix*"),
        (within("alignat{x}", "a"), "alignat"),
        (within("array{@{}c}", "a"), "array"),
        (within("aligned", r"a \\[b, c]"), "\\\\"),
        (r"\begin{cases*} a & b", r"\end"),
    ],
)
def test_other_arguments_are_refused_by_name(latex, name):
    with pytest.raises(FormulaError, match=re.escape(name)):
        parse(latex)


def test_exports_follow_the_optional_arguments():
    top, bottom = (glyphs("x" + within(f"aligned[{position}]", r"a \\ b")) for position in "tb")
    assert top["a"].y == pytest.approx(top["x"].y)
    assert bottom["b"].y == pytest.approx(bottom["x"].y)
    left, right = (glyphs(rf"\cfrac[{side}]{{1}}{{234}}") for side in "lr")
    assert left["1"].x == pytest.approx(left["2"].x)
    assert right["1"].x == pytest.approx(right["4"].x)
    column = glyphs(within("matrix*[r]", r"1 \\ 234"))
    assert column["1"].x == pytest.approx(column["4"].x)


def test_text_cells_with_formulas_go_over_the_lines_of_a_board():
    lines = [r"$f = \begin{cases*}", r"1 & if $x$ is odd \\", "0 & else", r"\end{cases*}$ and $y$"]
    path = written("seed: 1\nscript:\n  - board: |\n" + "".join(f"      {line}\n" for line in lines))
    assert command("check", path).err == ""
    assert "⎧ 1 if x is odd f = ⎨ and y ⎩ 0 else" in User(path).words

import json
import math
import re
import subprocess
from itertools import pairwise
from pathlib import Path
from xml.etree import ElementTree

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st
from pypdf import PdfReader

from binval_tui.export.drawing.shapes import HEIGHT, WIDTH, WIDTH_INCHES, Label, Maths
from binval_tui.export.drawing.typesetting import typeset
from binval_tui.export.pages.figure import WORDS_TOP, figures_of
from binval_tui.model.work import finish
from binval_tui.picture.formulas import readable
from binval_tui.picture.formulas.error import FormulaError
from binval_tui.picture.formulas.parser import parse
from binval_tui.picture.palette import PALETTES, Theme
from binval_tui.picture.panels import scene_of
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
        (r"\frac{\ln n}{2}", "(ln n)/2", "(ln n)/2"),
        (r"\frac{a \pm b}{2}", "(a ± b)/2", "(a +- b)/2"),
        (r"\sqrt{\mu} n + \sqrt 12", "√μ·n + √1·2", "sqrt(mu)n + sqrt(1)2"),
        (r"\sqrt[3]{x}, \sqrt[k]{x}", "∛x, (x)^(1/k)", "(x)^(1/3), (x)^(1/k)"),
        (r"a := b \coloneqq -c", "a := b := −c", "a := b := -c"),
        (r"\left. f(x) \right|_{x=0}", "f(x)|_(x=0)", "f(x)|_(x=0)"),
        (r"\bar{x} \le \overline{a+b}", "x̄ ≤ (a + b)¯", "bar(x) <= overline(a + b)"),
        (r"\text{50\% of {all} $x^2$ -- or so}", "50% of all x² – or so", "50% of all x^2 - or so"),
        (r"g \colon \{0,1\}^n \to \mathbb{N}", "g: {0, 1}ⁿ → ℕ", "g: {0, 1}^n -> N"),
        (r"z \gets \arg\min_{x} g(x)", "z ← arg min_x g(x)", "z <- arg min_x g(x)"),
        (r"\|x\|_1 \not= 0", "‖x‖₁ ≠ 0", "||x||_1 != 0"),
        (r"A \land \neg B", "A ∧ ¬B", "A and not B"),
        (r"\sum\nolimits_{j=1}^n w_j", "Σ_(j=1)^n w_j", "sum_(j=1)^n w_j"),
        (r"{m \choose 2} \biggl(1 + a\biggr)", "(m choose 2)(1 + a)", "(m choose 2)(1 + a)"),
        (r"a \bmod b \equiv c \pmod{n}", "a mod b ≡ c (mod n)", "a mod b equiv c (mod n)"),
        (r"\mathcal S \ni S, \mathbf{x}", "𝒮 ∋ S, 𝐱", "cal(S) ni S, bold(x)"),
        (r"{x^2}^3 P_t'", "(x²)³P′_t", "(x^2)^3 P'_t"),
        (r"\begin{cases} 1 & x > 0, \\ 0 & \text{else} \end{cases}", "{1, x > 0; 0, else}", "{1, x > 0; 0, else}"),
        (r"\begin{aligned} a &= b \\ &\le c \\ d &= e \end{aligned}", "a = b ≤ c; d = e", "a = b <= c; d = e"),
        (r"\underbrace{1 + 1}_{2}", "╰1 + 1╯₂", "underbrace(1 + 1)_2"),
        (r"\left. x^2 + x \right|_{x=1}", "(x² + x)|_(x=1)", "(x^2 + x)|_(x=1)"),
        (r"\left. a+b \middle/ c+d \right.", "(a + b)/(c + d)", "(a + b)/(c + d)"),
        (r"\left. 1+p \right/ 2 = a \left/ bc \right.", "(1 + p)/2 = a/(bc)", "(1 + p)/2 = a/(bc)"),
        (r"\left\{ \left. a+b \right| c \right\}", "{a + b|c}", "{a + b|c}"),
        (r"{n \brace k} {n \brack k} + {a \atop b}", "{n; k}[n; k] + (a; b)", "{n; k}[n; k] + (a; b)"),
        (r"a \mkern-3mu b \kern 1.5pt c", "ab c", "ab c"),
        (r"\varinjlim A + \underrightarrow{x}", "inj lim A + underrightarrow(x)", "inj lim A + underrightarrow(x)"),
        (r"\underline{a+b}", "underline(a + b)", "underline(a + b)"),
        (r"\operatorname{1-in-3}(x)", "1-in-3(x)", "1-in-3(x)"),
        (r"\mathcal{O} \ne O", "𝒪 ≠ O", "cal(O) != O"),
        (r"\mathbb{E}[2^E] = \mathcal{O}(1)", "𝔼[2^E] = O(1)", "bb(E)[2^E] = O(1)"),
        (r"\sum_i \Sigma_i", "∑ᵢ Σᵢ", "sum_i Sigma_i"),
        (r"\mathbb{N} \ni N", "ℕ ∋ N", "bb(N) ni N"),
        (r"a \cdot b \times c \le d \leqslant e", "a·b × c ≤ d ≤ e", "a cdot b times c <= d <= e"),
        (r"\varepsilon \ne \epsilon", "ε ≠ ϵ", "varepsilon != epsilon"),
    ],
)
def test_a_formula_in_the_terminal(latex, unicode, plain):
    assert (readable(f"${latex}$"), readable(f"${latex}$", ascii_only=True)) == (unicode, plain)


@pytest.mark.parametrize(
    ("name", "lines", "text"),
    [
        ("aligned", r"f &= a + b \\ &\quad - c \\ &\quad \cdot d", "f = a + b − c·d"),
        ("aligned", r"f &= \frac ab \\ &\times c = d", "f = (a/b) × c = d"),
        ("aligned", r"f &= a + \\ &\quad b", "f = a + b"),
        ("aligned", r"f &= \left( a \right. \\ &\left. + b \right)^2", "f = (a + b)²"),
        ("aligned", r"f &= a && \text{why} \\ &\quad - c", "f = a − c, why"),
        ("aligned", r"x &= 1 \\ -y &= 2", "x = 1; −y = 2"),
        ("aligned", r"&x = 1 \\ &-y = 2", "x = 1; − y = 2"),
        ("multline", r"a + b \\ - c \\ \quad \cdot d = e", "a + b − c·d = e"),
        ("gathered", r"a \\ - c", "a; −c"),
        ("cases", r"a \\ - c", "{a; −c}"),
        ("pmatrix", r"a \\ {} - c", "(a; − c)"),
    ],
)
def test_a_line_that_goes_on_is_joined_to_the_one_before(name, lines, text):
    assert readable(rf"$\begin{{{name}}} {lines} \end{{{name}}}$") == text


@pytest.mark.parametrize(
    ("latex", "text"),
    [
        (r"Erd\H{o}s, \v{C}ech, \v Cern\'y, Mart\'{\i}n", "Erdős, Čech, Černý, Martín"),
        (r"\u{g}\={o}\.{z}\r{u}\k{a}\d{s}\b{b}\c c", "ğōżůąṣḇç"),
        (r"H\aa stad, \o{} and 5 \textmu m", "Håstad, ø and 5 μm"),
        ("``x'' and `y'", "“x” and ‘y’"),
    ],
)
def test_text_in_a_formula_reads_as_in_latex(latex, text):
    assert readable(rf"$\text{{{latex}}}$") == text


def _expressions(parts):
    """Each is LaTeX with its value."""
    pairs = st.tuples(parts, parts)
    return st.one_of(
        pairs.map(lambda p: (rf"\frac{{{p[0][0]}}}{{{p[1][0]}}}", p[0][1] / p[1][1])),
        pairs.map(lambda p: (rf"\left({p[0][0]} + {p[1][0]}\right)", p[0][1] + p[1][1])),
        pairs.map(lambda p: (rf"\frac{{{p[0][0]} + {p[1][0]}}}{{a}}", (p[0][1] + p[1][1]) / 2)),
        pairs.map(lambda p: (f"{p[0][0]} {p[1][0]}", p[0][1] * p[1][1])),
        pairs.map(lambda p: (rf"{p[0][0]} \cdot {p[1][0]}", p[0][1] * p[1][1])),
        parts.map(lambda p: (rf"\sqrt{{{p[0]}}}", math.sqrt(p[1]))),
        parts.map(lambda p: (rf"\left({p[0]}\right)^2", p[1] ** 2)),
        parts.map(lambda p: (f"a^{{{p[0]}}}", 2 ** p[1] if p[1] < 50 else math.nan)),
    )


def _value(text, products_bind_tighter):
    """As a reader takes the line, who may read a/bc and √ab in either way."""
    tokens = [*text.replace(" ", ""), "end"]

    def atom():
        token = tokens.pop(0)
        if token == "√":
            return math.sqrt(product() if products_bind_tighter else atom())
        value = total() if token == "(" else {"a": 2, "b": 3, "c": 5}[token]
        assert token != "(" or tokens.pop(0) == ")"
        return value

    def power():
        value = atom()
        while tokens[0] in "²^":
            value **= 2 if tokens.pop(0) == "²" else atom()
        return value

    def product():
        value = power()
        while tokens[0] in "abc(√":
            value *= power()
        return value

    def term():
        value = product()
        while tokens[0] in "/·" or tokens[0] in "abc(√":
            sign = tokens.pop(0) if tokens[0] in "/·" else "·"
            operand = product() if products_bind_tighter else power()
            value = value / operand if sign == "/" else value * operand
        return value

    def total():
        return term() + (tokens.pop(0) and total() if tokens[0] == "+" else 0)

    return total()


@settings(max_examples=300)
@given(st.recursive(st.sampled_from([("a", 2), ("b", 3), ("c", 5)]), _expressions, max_leaves=6))
def test_the_line_has_the_value_of_the_formula_however_it_is_read(expression):
    latex, value = expression
    assume(math.isfinite(value) and value)
    for products_bind_tighter in (False, True):
        assert _value(readable(f"${latex}$"), products_bind_tighter) == pytest.approx(value)


_TOKENS = r"""{ } ^ _ ' x 1 + = | ( ) [ ] & \\ $ \frac \sqrt \left \right \middle . \text \not \sum \limits \hat \big
\underbrace \mathbb \begin{cases} \end{cases} \over \, \operatorname \substack \overset \displaystyle \tag 日 {} \rm
/ \atop \brace \kern \H \begin{aligned} \end{aligned}"""


@settings(max_examples=500)
@given(st.lists(st.sampled_from(_TOKENS.split()), max_size=7).map(" ".join))
def test_any_latex_is_refused_or_shown_everywhere(latex):
    try:
        row = parse(latex)
    except FormulaError:
        return
    assert readable(rf"\({latex} \)", ascii_only=True).isascii()
    assert all(math.isfinite(x + y) for _, points in typeset(row, is_display=True).outline() for x, y in points)


@pytest.mark.parametrize(
    ("line", "words"),
    [
        (r"$\frac{1}$", r"\frac lacks an argument"),
        (r"$\nosuch x$", r"\nosuch is not known"),
        (r"$\text{a \nosuch}$", r"\nosuch is not known"),
        (r"$\href{file:x}{y}$", r"\href is not known"),
        (r"$\def\a{\a\a}\a$", r"\def is not known"),
        (r"$\begin{tabular}\end{tabular}$", "tabular is not known"),
        (r"$\begin{cases} a \end{matrix}$", "is closed by"),
        (r"$\left( a$", r"has no \right"),
        (r"$a \kern b$", "needs a length"),
        ("$50%$", r"write \%"),
        ("${a$", "a { is not closed"),
        ("$a}$", "a } has no partner"),
        ("$x^$", "^ lacks an argument"),
        ("$a^b^c$", "two exponents"),
        ("only $one", "has no partner"),
        (r"\textbf{a}", "only between $ signs"),
        ("$" + "{" * 200 + "}" * 200 + "$", "limit of 20 levels"),
        ("$" + r"\sqrt" * 90 + " x$", "limit of 20 levels"),
    ],
)
def test_check_names_a_formula_that_cannot_be_shown_and_it_stays_as_typed(line, words):
    path = written(f"seed: 1\nscript:\n  - board:\n      - Fine, \\(x\\)\n      - '{line}'\n")
    outcome = command("check", path)
    assert outcome.code == 2
    assert re.search(f"line 5: .*{re.escape(words)}", outcome.err)
    assert f"Fine, x {line[:20]}" in User(path).words
    assert command("export", path, "--out", "a.svg").code == 0


def test_a_formula_in_narration_has_a_limit_too():
    outcome = command("check", written(f"seed: 1\nlatex: true\nscript:\n  - say: ${'x+' * 100_000}$"))
    assert outcome.code == 2
    assert re.search("line 4: .*limit of 500 characters", outcome.err)


def test_latex_in_narration_is_typeset_only_if_the_file_asks():
    text = "seed: 1\ntitle: On $\\mu$\nscript:\n  - say: A clone has chance $e^{-\\chi}$, for \\$1.\n"
    plain = written(text, "plain.yaml")
    latex = written(f"latex: true\n{text}", "latex.yaml")
    assert r"chance $e^{-\chi}$, for \$1." in User(plain).text
    assert re.search(r"line 4: .*`latex: true`", command("check", plain).err)
    assert all(words in User(latex).text for words in ("On μ", "chance e^(−χ), for $1."))
    assert command("check", latex).err == ""
    assert [command("export", latex, "--out", out).code for out in ("a.svg", "a.html")] == [0, 0]
    assert [title.text for title in ElementTree.parse("a.svg").iterfind(".//{*}title")] == ["μ", "e^(−χ)"]
    assert '"pieces":["A clone has chance ",' in Path("a.html").read_text(encoding="utf-8")
    finish(save(lecture_of(latex), Path("saved.yaml")))
    assert load("saved.yaml").has_latex


def _figures(**stop):
    lecture = lecture_of(written(json.dumps({"seed": 1, "script": [stop]})))
    return list(figures_of(finish(scene_of(lecture, lecture.slides[-1])), PALETTES[Theme.LIGHT]))


def test_tall_formulas_do_not_overlap_and_wide_ones_stay_on_the_page():
    sums = r"\sum_{i=1}^{\mu-1} \frac{1}{p_i}"
    board = [f"${sums}$", f"${' + '.join([sums] * 13)}$", f"${sums}$ and words " * 9, rf"$\frac{{{'x' * 300}}}{{2}}$"]
    for figure in _figures(board=board):
        formulas = [shape for shape in figure.shapes if isinstance(shape, Maths)]
        assert all(each.x + each.typeset.width * each.size < WIDTH for each in formulas)
        for upper, lower in pairwise(formulas):
            is_beside = upper.y == lower.y and upper.x + upper.typeset.width * upper.size <= lower.x
            assert is_beside or upper.y + upper.typeset.depth * upper.size < lower.y - lower.typeset.height * lower.size


def test_a_wide_formula_breaks_inside_its_outer_brackets_and_stays_typeset():
    (figure,) = _figures(board=[r"$\Pr\left[" + " + ".join([r"\frac{ab}{c}"] * 25) + r"\right]^2$"])
    formulas = [shape for shape in figure.shapes if isinstance(shape, Maths)]
    glyphs = [glyph for each in formulas for glyph in each.typeset.glyphs]
    assert "".join(glyph.character for glyph in glyphs) == f"Pr[{'+'.join(['abc'] * 25)}]2"
    assert glyphs[2].y_scale == glyphs[-2].y_scale > 1
    assert len({each.y for each in formulas}) > 1
    assert all(each.x + each.typeset.width * each.size < WIDTH for each in formulas)


@pytest.mark.parametrize("key", ["say", "board"])
def test_long_text_goes_on_over_pages_at_nine_points_and_keeps_its_indentation(key):
    lines = [f"{'  ' * (number % 3)}item {number}" for number in range(30)]
    figures = _figures(**{key: "\n".join(lines)})
    labels = [
        shape for figure in figures for shape in figure.shapes if isinstance(shape, Label) and "item" in shape.text
    ]
    assert [label.text for label in labels] == [line.strip() for line in lines]
    assert min(label.size for label in labels) * 72 * WIDTH_INCHES / WIDTH >= 9
    assert max(label.y for label in labels) < (HEIGHT if key == "say" else WORDS_TOP)
    assert labels[0].x < labels[1].x < labels[2].x > labels[3].x
    assert command("export", "lecture.yaml", "--out", "a.pdf").code == 0
    assert len(PdfReader("a.pdf").pages) == len(figures) > 1


def test_the_terminal_keeps_indentation_also_where_a_line_wraps():
    user = User(written(json.dumps({"seed": 1, "script": [{"board": ["Plan", "    first " + "word " * 20 + "last"]}]})))
    (plan, _) = user.find("Plan")
    (first, y) = user.find("first")
    assert first == plan + 4
    assert user.text.split("\n")[y + 1].index("word") == first


def test_characters_that_our_fonts_lack_stay_in_an_svg_and_are_named_for_a_pdf():
    path = written("seed: 1\nscript:\n  - board: ['$\\text{日本<b>}$']\n")
    assert command("check", path).err == ""
    assert command("export", path, "--out", "a.svg").code == 0
    assert {"日", "本"} <= {text.text for text in ElementTree.parse("a.svg").iterfind("{*}text")}
    assert "<b>" not in Path("a.svg").read_text(encoding="utf-8")
    assert "the font lacks 日 本" in command("export", path, "--out", "a.pdf").err


@pytest.mark.parametrize("ending", [".pdf", ".png"])
def test_a_matplotlibrc_changes_no_byte(ending):
    path = written(BOARD)
    assert command("export", path, "--at", 0, "--out", f"a{ending}").code == 0
    written("text.parse_math: False\nmathtext.default: regular\ntext.antialiased: False\n", "matplotlibrc")
    subprocess.run([*PROGRAM, "export", path, "--at", "0", "--out", f"b{ending}"], check=True, capture_output=True)
    assert Path(f"a{ending}").read_bytes() == Path(f"b{ending}").read_bytes()


def test_an_exponent_rises_with_its_bracket():
    plain, tall = (typeset(parse(latex), is_display=True).glyphs[-1] for latex in ("(x)^2", r"\left(\frac ab\right)^2"))
    assert 0 < plain.y < tall.y


def test_exports_take_the_short_forms_of_latex():
    line = r"$\frac12 \sqrt n \ne \mathbb E \bar x$, $$\sum\limits_i \lvert x\rvert \not\in S$$"
    path = written(f"seed: 1\nscript:\n  - board: ['{line}']\n")
    assert [command("check", path).code, command("export", path, "--out", "a.pdf").code] == [0, 0]
    assert "∉" in PdfReader("a.pdf").pages[0].extract_text()


def test_a_board_comes_line_by_line_and_narration_keeps_its_dollars():
    user = User(written(BOARD))
    assert re.search("First ─+ ≤ √μ, for \\$5", user.text)
    assert "It costs $5, or $6." in user.text
    assert "second" not in user.text
    user.press("pagedown")
    assert "<b>comes</b> second" in user.text


def test_exports_typeset_a_board_and_saving_keeps_it():
    path = written(BOARD)
    assert [command("export", path, "--out", out).code for out in ("a.pdf", "a.svg")] == [0, 0]
    text = PdfReader("a.pdf").pages[1].extract_text()
    assert "∑" in text
    assert "\\" not in text
    assert "<b>comes</b>" in text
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
    assert outcome.code == 2
    assert "line 3: " in outcome.err
    assert words in outcome.err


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


def _block(*lines, rest=""):
    return written("seed: 1\nscript:\n  - board: |\n" + "".join(f"      {line}\n" for line in lines) + rest)


@pytest.mark.parametrize(
    "lines",
    [
        (r"$f = \begin{cases}", r"  1 & x \\", "  0 & y", r"\end{cases}$"),
        (r"\[", r"f = \begin{cases} 1 & x \\[2pt]", r"0 & y \end{cases}", r"\]"),
        ("$$", r"f = \begin{cases} 1 & x \\ 0 & y \end{cases}", "$$"),
    ],
)
def test_a_formula_over_several_lines_is_one_line_of_the_board(lines):
    path = _block("$a$$b$", *lines, "last")
    assert [readable(line) for line in load(path).script[0].board] == ["ab", "f = {1, x; 0, y}", "last"]
    assert command("check", path).err == ""
    finish(save(lecture_of(path), Path("saved.yaml")))
    assert load("saved.yaml").script == load(path).script


def test_errors_keep_their_lines_around_a_formula_over_several():
    path = _block("for $5", "or $6", "$$", r"\nosuch", "$$", "$x^$", r"$\begin{cases}", "fine")
    assert re.findall(r"line (\d+): ", command("check", path).err) == ["4", "5", "6", "9", "10"]


def test_a_board_opens_if_reveal_counts_typed_lines_or_its_formula_is_too_long_to_join():
    scenario = load(_block("$$", "a", "$$", "b", rest="  - reveal: 1\n  - reveal: 4\n"))
    assert [entry.reveal for entry in scenario.script] == [None, 1, 2]
    path = _block("$$", *["x" * 100] * 11, "$$")
    assert len(load(path).script[0].board) == 13
    assert re.search("line 4: .*past the limit", command("check", path).err)


def test_an_exported_board_has_its_page_to_itself():
    (figure,) = _figures(board=["Plan"])
    labels = [shape for shape in figure.shapes if isinstance(shape, Label)]
    assert [label.text for label in labels if HEIGHT / 10 < label.y < WORDS_TOP] == ["Plan"]

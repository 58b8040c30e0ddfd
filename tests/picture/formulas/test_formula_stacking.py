"""A text in two dimensions loses nothing and keeps its width, or else is not set at all."""

import random
import re
import unicodedata
from collections import Counter

import pytest
from rich.cells import cell_len

from binval_tui.picture.formulas.error import FormulaError
from binval_tui.picture.formulas.parser import parse
from binval_tui.picture.formulas.stacking import Stack, stacked

# Each @ stands for a formula. None of these prints a letter or a digit of its own.
FORMS = [
    *("@ + @", "@ - @", "-@", "@ = @", r"@ \le @", r"@ \cdot @", "@ @", r"@, \quad @", r"@ \Rightarrow @"),
    *(r"\frac{@}{@}", r"\binom{@}{@}", r"\sqrt{@}", r"\sqrt[{@}]{@}", r"{@ \atop @}"),
    *("{@}^{@}", "{@}_{@}", "{@}_{@}^{@}", "{@}'", "{}^{@}", r"\mathop{@}_{@}^{@}"),
    *("(@)", "|@|", "(@)^{@}", r"\left[@\right)_{@}", r"\left\{@\middle|@\right\}", r"\left.@\middle/@\right."),
    *(r"\overset{@}{@}", r"\underbrace{@}_{@}", r"\overbrace{@}^{@}", r"\xrightarrow[{@}]{@}"),
    *(r"\overline{@}", r"\hat{@}", r"\vec{@}", r"\boxed{@}", r"\substack{@ \\ @}"),
    r"\begin{cases} @ & @ \\ @ \end{cases}",
    r"\begin{pmatrix} @ & @ \\ @ & @ \end{pmatrix}",
    r"\begin{aligned} @ &= @ \\ &\le @ && @ \end{aligned}",
]


def formula(chance, depth):
    if depth == 0 or chance.random() < 0.2:
        return chance.choice("abinxyT0129")
    return re.sub("@", lambda _: formula(chance, depth - 1), chance.choice(FORMS))


def letters_and_digits(text):
    return Counter(re.findall("[a-zA-Z0-9]", unicodedata.normalize("NFKD", text)))


@pytest.mark.parametrize("ascii_only", [False, True])
def test_no_letter_or_digit_is_lost_or_doubled_and_the_width_is_kept(ascii_only):
    chance = random.Random(1)
    narrowed = 0
    for _ in range(400):
        text = f"  Let ${formula(chance, 2)}$ be ${formula(chance, 3)}$"
        typed = letters_and_digits(re.sub(r"\\(begin|end)\{\w+\}|\\[a-zA-Z]+", "", text))
        whole = stacked(text, 1000, ascii_only=ascii_only)
        for width in (whole.width, whole.width - 1, chance.randrange(whole.width)):
            stack = stacked(text, width, ascii_only=ascii_only)
            if stack is None:
                assert width < whole.width, text
                continue
            narrowed += width < whole.width
            shown = "".join(stack.lines)
            assert letters_and_digits(shown) == typed, text
            assert {cell_len(line) for line in stack.lines} == {stack.width}, text
            assert stack.width <= width, text
            assert stack.lines[stack.axis].startswith("  Let"), text
            assert shown.isascii() or not ascii_only, text
    assert narrowed > 400


def test_a_text_without_formulas_stays_as_it_is():
    assert stacked("", 10, ascii_only=False) == Stack(("",), 0)
    assert stacked(r"  a  b \$5", 10, ascii_only=False) == Stack(("  a  b $5",), 0)


def test_a_formula_that_cannot_be_read_stays_as_typed():
    assert stacked(r"$\nosuch x$", 20, ascii_only=False).lines == (r"$\nosuch x$",)


def test_an_accent_among_the_words_takes_no_cell():
    assert stacked("Erdo\u030bs", 5, ascii_only=False).width == 5


@pytest.mark.parametrize("text", ["abcdef", "   abc", r"$\frac{a+b}{c}$"])
def test_what_cannot_be_broken_is_not_cut(text):
    assert stacked(text, 5, ascii_only=False) is None


@pytest.mark.parametrize("text", ["日本", "✔️", "🙂", "שלום", "a\tb", "a\u200db", r"$\frac{\text{日}}{2}$"])
def test_characters_of_unsure_width_are_not_set(text):
    assert stacked(text, 80, ascii_only=False) is None


@pytest.mark.parametrize(
    "latex", [r"a \over b \over c", r"a \choose b \over c", r"a \atop b \brace c", r"a \over \textstyle b \over c"]
)
def test_two_fractions_in_one_group_are_refused(latex):
    with pytest.raises(FormulaError, match="ambiguous"):
        parse(latex)


def test_a_fraction_takes_its_whole_group():
    nested = stacked(r"$a \over {b \over c}$", 80, ascii_only=False)
    assert nested == stacked(r"$\frac{a}{\frac{b}{c}}$", 80, ascii_only=False)
    with_style = stacked(r"$x \displaystyle a \over b$", 80, ascii_only=False)
    assert with_style == stacked(r"$\frac{xa}{b}$", 80, ascii_only=False)

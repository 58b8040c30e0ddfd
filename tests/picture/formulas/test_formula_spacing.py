"""On one line, the argument of a name such as log ends where it ends on a page."""

import pytest

from binval_tui.picture.formulas import readable


@pytest.mark.parametrize(
    ("latex", "unicode", "plain"),
    [
        (r"O(\mu \log \mu \cdot n \log n)", "O(μ log μ · n log n)", "O(mu log mu * n log n)"),
        (r"\log_2 n^2 \cdot a \cdot b", "log₂ n² · a·b", "log_2 n^2 * a*b"),
        (r"\log\log n \cdot k", "log log n · k", "log log n * k"),
        (r"\ln f(a \cdot b) \cdot c", "ln f(a·b) · c", "ln f(a*b) * c"),
        (r"\ln(n) \cdot k + (\ln n) \cdot k", "ln(n)·k + (ln n)·k", "ln(n)*k + (ln n)*k"),
        (r"\ln n + a \cdot b", "ln n + a·b", "ln n + a*b"),
        (r"2^{\ln n \cdot k}", "2^(ln n · k)", "2^(ln n * k)"),
        (r"2^{\ln n \times k}", "2^(ln n × k)", "2^(ln n * k)"),
        (r"2^{\ln n + k - 1}", "2^(ln n + k−1)", "2^(ln n + k-1)"),
        (r"a \bmod n \cdot k", "a mod n · k", "a mod n * k"),
        (r"\ln n \big/ 2", "ln n / 2", "ln n / 2"),
        (r"\ln n \,/\, 2", "ln n / 2", "ln n / 2"),
        (r"\sin \pi/2", "sin π/2", "sin pi/2"),
        (r"\ln \mu n", "ln μn", "ln mu*n"),
        (r"\ln \mu \, n", "ln μ n", "ln mu n"),
        (r"\ln \sqrt n \, k", "ln √n · k", "ln sqrt(n) k"),
        (r"\ln n \frac{a}{b}", "ln n (a/b)", "ln n (a/b)"),
    ],
)
def test_an_argument_without_brackets_ends_at_a_space(latex, unicode, plain):
    assert readable(f"${latex}$") == unicode
    assert readable(f"${latex}$", ascii_only=True) == plain


@pytest.mark.parametrize(
    "name", [r"\ln", r"\exp", r"\max_i", r"\sin^2", r"\operatorname{lb}", r"\mathrm{lb}\,", r"\text{log }"]
)
def test_a_dot_stands_apart_after_every_name(name):
    assert readable(rf"${name} x \cdot y$").endswith(" x · y")


@pytest.mark.parametrize(
    ("latex", "line"),
    [
        (r"\log\mu{\cdot}n", "log μ · n"),
        (r"\log\mu \cdotp n", "log μ · n"),
        (r"x^{2}{}^{3}", "x² ³"),
        (r"\sin\frac{x}{2}^2", "sin((x/2)²)"),
        (r"\begin{aligned} a &= 1 \\ &+b = 2 \end{aligned}", "a = 1; + b = 2"),
        (r"\begin{aligned} \max\ &x+y \\ &-x \le 2 \end{aligned}", "max x + y; − x ≤ 2"),
        (r"\begin{aligned} a &= 1 \\ &\quad +b = 2 \end{aligned}", "a = 1 + b = 2"),
        (r"\begin{array}{rl} A & x\le 3 \\ & y\le 1 \end{array}", "A, x ≤ 3; y ≤ 1"),
    ],
)
def test_neighbours_do_not_merge_into_another_statement(latex, line):
    assert readable(f"${latex}$") == line

"""Each construction in two dimensions, as a picture. A > in the margin marks the axis."""

import pytest

from binval_tui.picture.formulas.stacking import stacked

TEXTS = {
    "fraction": r"$P \le \frac{n}{c_1 k}$ at most",
    "nested-fraction": r"$-\frac{1}{1+\frac{1}{x}}$",
    "binomial": r"$\binom{n}{k} p^k$",
    "limits": r"$\sum_{k=1}^{n'} \prod_{i<\mu} \lim_{n\to 0} \max_j a$",
    "substack": r"$\sum_{\substack{i<j \\ j<k}} a$",
    "integral": r"$\int_0^1 f$",
    "scripts": r"$p_\mathrm{clone} (e\mu)^{-C} + c_1 n^2$",
    "like-indices": r"$x_i + x_j$",
    "power-of-power": r"${x^2}^3 + 2^{2^k} + \frac{a}{b}^2$",
    "fraction-in-exponent": r"$e^{\frac{a+b}{2c}} + e^{\frac{1}{2}x}$",
    "brackets": r"$\left(1-\frac{1}{n}\right)^n \left\lceil\frac{n}{k}\right\rceil \lfloor\frac{n}{k}\rfloor$",
    "plain-brackets": r"$E[\frac{a}{b}] + |\frac{a}{b}| + E[X_t]$",
    "set": r"$\left\{x \middle| \frac{x}{2} < 1\right\}$",
    "grown-slash": r"$\left. a+b \middle/ c+d \right.$",
    "roots": r"$\sqrt{n} + \sqrt{n}k + \sqrt[3]{a+b} + \sqrt{\frac{n}{k}}$",
    "cases": r"$f = \begin{cases} 1 & \text{if } x > 0 \\ 0 & \text{else} \end{cases}$",
    "matrix": r"$\begin{pmatrix} a & b \\ c & d \end{pmatrix} \begin{bmatrix} 1 \\ 2 \\ 3 \end{bmatrix}$",
    "aligned": r"So $\begin{aligned} a + b &\le \frac{n}{k} \\ &= c && \text{by (1)} \end{aligned}$",
    "aligned-and-broken": r"$\begin{aligned} f &= a + b + c + d \\ &\le e \end{aligned}$",
    "overset": r"$a \overset{(1)}{=} b \xrightarrow{n} c$",
    "braces": r"$\underbrace{a+b+c}_{k} + \overbrace{x+y}^{2}$",
    "accents": r"$\bar{a}\bar{b} + \overline{ab} + \hat{x} + \vec{v} + \boxed{y}$",
    "argument": r"$\log \mu n + \log \mu \cdot n$",
    "words-wrap": r"  We have $a \le \frac{b}{c}$ for all large $n$.",
    "break-at-relation": r"$E[T] \le \frac{n}{k} + a = b + c + d$",
    "break-at-operator": r"$a \cdot b + c \cdot d + (e + f)$",
}
WIDE_ENOUGH = 60
NARROW = {"aligned-and-broken": 14, "words-wrap": 18, "break-at-relation": 20, "break-at-operator": 16}

IN_UNICODE = {
    "fraction": r"""
:       n
> P ≤ ───── at most
:      c₁k
""",
    "nested-fraction": r"""
:       1
> − ─────────
:         1
:    1 + ───
:         x
""",
    "binomial": r"""
: ⎛ n ⎞  k
> ⎜   ⎟ p
: ⎝ k ⎠
""",
    "limits": r"""
:  n′
>  ∑   ∏  lim max a
: k=1 i<μ n→0  j
""",
    "substack": r"""
>  ∑  a
: i<j
: j<k
""",
    "integral": r"""
: ⌠1
> ⎮  f
: ⌡0
""",
    "scripts": r"""
:           −C
> p     (eμ)   + c₁n²
:  clone
""",
    "like-indices": r"""
> x  + x
:  i    j
""",
    "power-of-power": r"""
:           k
:          2    ⎛  a  ⎞2
> (x²)³ + 2   + ⎜ ─── ⎟
:               ⎝  b  ⎠
""",
    "fraction-in-exponent": r"""
:  (a+b)/(2c)    (1/2)x
> e           + e
""",
    "brackets": r"""
: ⎛      1  ⎞n ⎡  n  ⎤ ⎢  n  ⎥
> ⎜ 1 − ─── ⎟  ⎢ ─── ⎥ ⎢ ─── ⎥
: ⎝      n  ⎠  ⎢  k  ⎥ ⎣  k  ⎦
""",
    "plain-brackets": r"""
:  ⎡  a  ⎤   │  a  │
> E⎢ ─── ⎥ + │ ─── │ + E[X ]
:  ⎣  b  ⎦   │  b  │      t
""",
    "set": r"""
: ⎧   │  x      ⎫
> ⎨ x │ ─── < 1 ⎬
: ⎩   │  2      ⎭
""",
    "grown-slash": r"""
> (a + b) / (c + d)
""",
    "roots": r"""
:                       ┌────
:       _     3_____    │  n
> √n + √n k + √a + b +  │ ───
:                      ╲│  k
""",
    "cases": r"""
:     ⎧ 1   if x > 0
> f = ⎨
:     ⎩ 0   else
""",
    "matrix": r"""
: ⎛ a  b ⎞ ⎡ 1 ⎤
> ⎜      ⎟ ⎢ 2 ⎥
: ⎝ c  d ⎠ ⎣ 3 ⎦
""",
    "aligned": r"""
:             n
> So a + b ≤ ───
:             k
:
:          = c     by (1)
""",
    "aligned-and-broken": r"""
> f = a + b + c
:     + d
:   ≤ e
""",
    "overset": r"""
:   (1)    n
> a  =  b ──→ c
""",
    "braces": r"""
:               2
:             ╭─┴─╮
> a + b + c + x + y
: ╰───┬───╯
:     k
""",
    "accents": r"""
: _ _   __   ^   →   ┌───┐
> a b + ab + x + v + │ y │
:                    └───┘
""",
    "argument": r"""
> log μn + log μ · n
""",
    "words-wrap": r"""
:                b
>   We have a ≤ ───
:                c
:
:   for all large n.
""",
    "break-at-relation": r"""
:         n
> E[T] ≤ ─── + a
:         k
:
:      = b + c + d
""",
    "break-at-operator": r"""
> a · b + c · d
:     + (e + f)
""",
}

IN_ASCII = {
    "fraction": r"""
:        n
> P <= ----- at most
:       c k
:        1
""",
    "binomial": r"""
: / n \  k
> |   | p
: \ k /
""",
    "limits": r"""
:  n'
> sum prod lim  max a
: k=1 i<mu n->0  j
""",
    "scripts": r"""
:             -C      2
> p     (e mu)   + c n
:  clone            1
""",
    "brackets": r"""
: /      1  \n     /  n  \      /  n  \
> | 1 - --- |  ceil| --- | floor| --- |
: \      n  /      \  k  /      \  k  /
""",
    "plain-brackets": r"""
:  [  a  ]   |  a  |
> E[ --- ] + | --- | + E[X ]
:  [  b  ]   |  b  |      t
""",
    "roots": r"""
:                           ____
:   _     _      3_____    |  n
> \/n + \/n k + \/a + b +  | ---
:                         \|  k
""",
    "cases": r"""
:     / 1   if x > 0
> f = <
:     \ 0   else
""",
    "aligned": r"""
:              n
> So a + b <= ---
:              k
:
:          = c      by (1)
""",
    "overset": r"""
:   (1)    n
> a  =  b --> c
""",
    "braces": r"""
:               2
:             .---.
> a + b + c + x + y
: \_______/
:     k
""",
    "argument": r"""
> log mu*n + log mu * n
""",
}


def picture(name, *, ascii_only):
    stack = stacked(TEXTS[name], NARROW.get(name, WIDE_ENOUGH), ascii_only=ascii_only)
    lines = [f"{'>' if index == stack.axis else ':'} {line}".rstrip() for index, line in enumerate(stack.lines)]
    return "\n".join(["", *lines, ""])


@pytest.mark.parametrize("name", TEXTS)
def test_in_unicode(name):
    assert picture(name, ascii_only=False) == IN_UNICODE[name]


@pytest.mark.parametrize("name", IN_ASCII)
def test_in_ascii(name):
    assert picture(name, ascii_only=True) == IN_ASCII[name]

"""`check` points out LaTeX that is shown as typed, and leaves prices alone."""

import json

import pytest

from binval_tui.picture.formulas.guessing import looks_like_latex
from tests.controller.user import User
from tests.helpers import command, written

FORMULAS = [
    *("$n'/n$", "$n$", "the $i$th bit", "$k = 1$", "$2n$", "$1/2$", "$2^n$", "$O(n log n)$", "$2 ln n$", "$1 - np$"),
    *("$ x^2 $", "$ n $", "$ k = 1 $", "$$a + b$$", r"\(n\)", r"\[ n \]", r"$\mu$", r"$5 \cdot n$", r"\frac{1}{2}"),
    *("It costs $5, and $n$ is large.", "$n$ bits cost $5", "In step 2 $k = 1$.", "bit 2 $x_1$", "$[0, 1)$"),
]
PRICES = [
    *("$5 or $6", "$5-$6", "$5/$6", "$5, $6 and $7.50", "$5 + $6 = $11", "5$ or 6$", "5$/6$", "5 $ or 6 $", "$5"),
    *("US$5 and US$6", "$ 5 or $ 6", "$5 (in US$)", "$5 or 6$", "$5k to $1M", "$.50 or $.75", "$$ or $$$"),
    *("$HOME/$USER", "$MY_HOME and $PATH", r"\$n\$", "from $5 a day to US$", "in $ or in US$", "A$5 or C$6"),
]


@pytest.mark.parametrize("text", FORMULAS)
def test_a_formula_looks_like_latex(text):
    assert looks_like_latex(text)


@pytest.mark.parametrize("text", PRICES)
def test_other_dollars_do_not(text):
    assert not looks_like_latex(text)


def _file(key, text, **settings):
    stop = {"parent": 1, "flip": [1], "expect": "accepted"}
    document = {"seed": 1, "population": "zeros", "script": [stop], **settings}
    owner = document if key in ("title", "description") else stop
    owner[key] = text
    return written(json.dumps(document))


@pytest.mark.parametrize("key", ["title", "description", "say", "ask", "hint", "notes", "challenge"])
def test_check_suggests_latex_for_every_text(key):
    outcome = command("check", _file(key, "Chance $n'/n$."))
    assert outcome.code == 0
    assert f"{key}: " in outcome.err
    assert "add `latex: true`" in outcome.err
    assert command("check", _file(key, "Chance $n'/n$.", latex=True)).err == ""
    assert command("check", _file(key, "$5 or $6")).err == ""


def test_check_names_latex_in_the_texts_of_a_talk():
    path = written("title: On $n$\ndescription: On $k$\nparts:\n  - heading: On $q$\n  - interference\n")
    outcome = command("check", path)
    assert outcome.code == 0
    assert all(place in outcome.err for place in ("line 1: title", "line 2: description", "line 4: heading"))


def test_the_app_shows_the_text_as_typed_with_no_warning_and_no_notes():
    text = User(written("seed: 1\nscript:\n  - say: Chance $n'/n$.\n    notes: Secret $k$.\n")).text
    assert "Chance $n'/n$." in text
    assert "Secret" not in text
    assert "latex" not in text

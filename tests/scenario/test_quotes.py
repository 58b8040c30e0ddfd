import pytest

from binval_tui import load
from tests.helpers import command, written

TEXTS = [
    "Each block has $n'$ bits.",
    "It's n' and n'",
    "The blocks' ends",
    "The length is n'",
    "Take n', then go",
    "n': the length",
    r"$\frac{n'}{2}$",
    "In [1, n'] only",
    "Take n' #3",
    "Take n'.",
]
PLACES = [
    "script:\n  - say: '%s'\n",
    "script:\n  - say: '%s'\n  - say: 'Next'\n",
    "script:\n  - {run: 1, say: '%s'}\n  - run: 1\n",
    "script:\n  - {say: '%s', hint: 'More'}\n",
    "script:\n  - board: ['One', '%s', 'Three']\n",
    "script:\n  - board: ['%s']\n",
    "script:\n  - board:\n      - '%s'\n      - 'Two'\n",
    "title: '%s'  # a comment\nn: 9\n",
]


@pytest.mark.parametrize("place", PLACES)
@pytest.mark.parametrize("text", TEXTS)
def test_an_apostrophe_in_single_quotes_is_named_on_its_line(place, text):
    line = place[: place.index("%s")].count("\n") + 1
    told = command("summary", written(place % text), "--generations", 0).err.splitlines()
    assert any(f"line {line}: " in each and "Double the apostrophe" in each for each in told), told
    assert load(written(place % text.replace("'", "''"))).warnings == ()


def test_an_apostrophe_on_a_later_line_of_the_text():
    told = command("check", written("script:\n  - say: 'A block\n      has n' bits.'\n")).err
    assert "line 3: this is not valid YAML. In single quotes an apostrophe" in told


@pytest.mark.parametrize(
    "text",
    [
        "script:\n  - say: 'Left open\n  - say: 'Next'\n",
        "script:\n  - say: 'n'' bits'\n   run: 1\n",
        "script:\n  - {say: 'One', hint: it's\n",
        "script:\n  - say: It's so: yes\n",
    ],
)
def test_other_slips_are_not_blamed_on_an_apostrophe(text):
    outcome = command("check", written(text))
    assert outcome.code == 2
    assert "apostrophe" not in outcome.err


@pytest.mark.parametrize(("key", "hint"), [("remark", "Choose from"), ("hnit", 'Did you mean "hint"?')])
def test_an_unknown_key_after_bare_text_in_braces_is_named(key, hint):
    told = command("check", written(f"script:\n  - {{until: block, say: Done, {key}: private}}")).err
    assert f'unknown key "{key}". {hint}' in told
    assert "Put the whole text in quotes" in told

import unicodedata
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from binval_tui import ScenarioError, load
from tests.helpers import command, written
from tests.scenario.test_reading import CLEAN, VARIANTS

ROWS = "population:\n  - 0011\n  - 0000\n"

# The text, the line at fault, and words that the message must have.
WRONG = [
    ("n: 4\nmuu: 3", 2, 'Did you mean "mu"'),
    ("script:\n  - sya: Hello", 2, 'Did you mean "say"'),
    ("mu: 3\nn: 4\nμ: 3", 3, "twice, first on line 1"),
    ("mutation: zero-one\nchi: 1", 2, "chi belongs to standard"),
    ("chi: 1\np: 0.5", 2, "p belongs to zero-one"),
    ("mutation: standrad", 1, 'Did you mean "standard"'),
    ("n: 0", 1, "at least 1"),
    ("n: 100001", 1, "limit of 100,000"),
    ("mu: 10001", 1, "limit of 10,000"),
    ("n: 100000\nmu: 101", 2, "limit of 10,000,000"),
    ("n: 2.5", 1, "not a whole number"),
    ("n:", 1, "no value"),
    ("n: 4\nchi: 4", 2, "below n = 4"),
    ("p: 1", 1, "below 1"),
    ("chi: .nan", 1, "not a number"),
    ("chi: NaN", 1, "not a number"),
    ("chi: 1e999", 1, "too large"),
    ("chi: 1/0", 1, "divides by zero"),
    ("chi: 1,000", 1, "1000 or 1."),
    ("n: 1.000", 1, "ambiguous"),
    ("seed: 2026-13-45", 1, "not a number"),
    ("seed: " + "9" * 5000, 1, "too long"),
    (f"seed: {2**64}", 1, "at most"),
    ("n: 4\nblock_length: 5", 2, "at most n = 4"),
    ("c: 0.2", 1, "only with `block_length: paper`"),
    ("format: 2\nlater_key: 1", 1, "Upgrade"),
    (ROWS + "  - 000", 4, "3 bits, but others have 4"),
    (ROWS + "  - 0020", 4, 'holds "2"'),
    ("n: 5\n" + ROWS, 1, "the rows have 4 bits"),
    ("mu: 3\n" + ROWS, 1, "has 2 rows"),
    ("population:\n  0011\n  0000", 2, "joins these lines"),
    ("population: >\n  0011\n  0000", 1, "joins these lines"),
    ("population: []", 1, "0 rows"),
    ("population: zero", 1, 'Did you mean "zeros"'),
    ("script:\n  - {parent: 7}", 2, "no rank 7"),
    ("script:\n  - parent: 1\n    flip: [25]", 3, "no position 25"),
    ("script:\n  - {parent: 1, flip: [0]}", 2, "no position 0"),
    ("script:\n  - {parent: 1, flip: [3, 3]}", 2, "repeated"),
    ("script:\n  - {parent: 1, flip: 3, 4}", 2, "[5, 7]"),
    ("script:\n  - {flip: 3}", 2, "needs a parent"),
    ("script:\n  - {run: 2, until: block}", 2, "only one of"),
    ("script:\n  - Just words", 2, "say:"),
    ("p: 0.5\nscript:\n  - {parent: 1, flip: [1, 2]}", 3, "at most one position"),
    ("p: 0\nscript:\n  - {parent: 1}", 3, "always flips"),
    ("block_length: 1\nscript:\n  - until: destruction", 3, "never comes"),
    ("seed: 1\nscript:\n  - until: optimum\n  - until: optimum", 4, "never comes"),
    ("script:\n  - until: done\n  - parent: 1", 3, "has ended"),
    ("n: 2\nseed: 1\nscript:\n  - run: 9999", 4, "the run ends at"),
    ("script:\n  - run: 2000001", 2, "limit of 2,000,000"),
    ("script:\n" + "  - say: a\n" * 10_001, 2, "limit of 10,000"),
    ("script:\n  - say: Note: this", 2, "in quotes"),
    ("script:\n  - {say: Note: this}", 2, "in quotes"),
    ("script:\n  - {say: Hello, world}", 2, "in quotes"),
    ("script:\n  - {parent: 1, say: Now, flip}", 2, "in quotes"),
    ("script:\n  - say: [aside]", 2, "in quotes"),
    ("title: !important news", 1, "in quotes"),
    ("title: a\nn:12\nmu: 3", 2, "space after the colon"),
    ("n: 3\n---\nn: 4", 3, "second YAML document"),
    ("n: 4\ntitle: *Note*", 2, "in quotes"),
    ("script: &all\n  - *all", 2, "inside its own anchor"),
    ("script:\n  - &stop {<<: *stop}", 2, "inside its own anchor"),
    ("script:\n  - <<: 3", 2, "alias of a mapping"),
    ("a: &a0 [1, 1]\n" + "".join(f"a: &a{n + 1} [*a{n}, *a{n}]\n" for n in range(30)), 16, "200,000 values"),
    ("a: &a0 [1]\n" + "".join(f"a: &a{n + 1} [*a{n}]\n" for n in range(30)), 20, "20 levels"),
    (f"title: &t {'x' * 2**20}\nscript:\n" + "  - say: *t\n" * 20, 17, "limit of 16 MB"),
    ("script:\n" + f"  - {{parent: 1, flip: {list(range(1, 301))}}}\n" * 700, 657, "200,000 values"),
    ("title: " + "[" * 100_000, 1, "20 levels"),
    ("- n: 4", 1, "key: value"),
    ("script:\n  - {run: ", 2, "Close each bracket"),
    ("script:\n  - parent: 1\n    flip: [\n", 3, "Close each bracket"),
    ("population: 10", 1, "mu: 10"),
    ("population_size: 10", 1, 'Did you mean "mu"'),
    ("script:\n  - {parent:1, flip:[6]}", 2, "space after the colon"),
    ("script:\n  - parent: 1, flip: 6", 2, "Put { } around"),
    ("n = 12\nmu: 3", 1, "not key = value"),
    ("```yaml\nn: 4\n```", 1, "fence"),
    ('title: "$\\xi$"', 1, "single quotes"),
    ('script:\n  - say: "One.”\n  - say: "Two."', 2, "close it with one"),
    ("script:\n    - parent: 1\n\t  flip: 6\n    - run: 2\n      sayy: x", 5, 'Did you mean "say"'),
    ("script:\n  - run: 2000000\n  - run: 1", 3, "limit of 2,000,000"),
    ("population: |\n" + "  01\n" * 10_001, 1, "limit of 10,000"),
    ("population: |\n" + "\t01\n" * 600_000, 1, "limit of 10,000"),
    ("script:\n" + "  - say: “a”\n" * 200_000, 2, "limit of 10,000"),
    ("#\n" * 1_100_000 + "n: *size", 1_100_001, "no anchor"),
    ("population:\n" + ("  - [" + "[]," * 50_000 + "]\n") * 4, 5, "200,000 values"),
    *(("#\n" * before + "muu: 3\n# after", before + 1, '"mu"') for before in (999, 1000, 1001, 2000)),
]


@pytest.mark.parametrize(("text", "line", "words"), WRONG, ids=lambda value: str(value)[:30])
def test_is_refused_with_file_line_text_and_mend(text, line, words):
    outcome = command("summary", written(text))
    message, offending = outcome.err.splitlines()
    assert (outcome.code, outcome.out) == (2, "")
    assert message.startswith(f"lecture.yaml, line {line}: ")
    assert words in message
    assert offending.strip()[:40] == text.split("\n")[line - 1].strip()[:40]


def test_all_errors_come_at_once():
    text = (
        "title: Note: this\nmuu: 3\nchi: x\n"
        + ROWS
        + "  - 01\n  - 0a01\nscript:\n  - parent: 9\n  - {say: a, b}\n  - run: 0"
    )
    with pytest.raises(ScenarioError) as caught:
        load(written(text))
    assert [problem.line for problem in caught.value.problems] == [1, 2, 3, 7, 8, 10, 11, 12]


@pytest.mark.parametrize(
    ("content", "words"),
    [
        ("", "empty"),
        ("# nothing\n---\n", "empty"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR" + bytes(range(256)), "not a text file"),
        (b"#" * (2**24 + 1), "16 MB"),
    ],
    ids=["empty", "comments", "binary", "large"],
)
def test_files_that_hold_no_scenario(content, words):
    with pytest.raises(ScenarioError, match=words):
        load(written(content))


def test_names_that_hold_no_scenario():
    Path("slides").mkdir()
    written("n: 4")
    for name, words in (
        ("slides", "folder"),
        ("interferance", '"interference"'),
        ("lecture", '"lecture.yaml"'),
        ("x" * 999, "cannot read"),
    ):
        with pytest.raises(ScenarioError, match=words):
            load(name)


def test_rows_that_disagree_with_a_flag():
    outcome = command("trace", written(ROWS), "--n", 5, "--mu", 3)
    assert outcome.code == 2
    assert "--n is 5" in outcome.err
    assert "--mu is 3" in outcome.err


def test_tabs_whose_width_matters_are_refused():
    with pytest.raises(ScenarioError, match="how wide a tab is"):
        load(written("script:\n  - say: One\n\t  ask: Two\n".replace("say: One", "say: |\n      One")))


def test_an_until_that_outlasts_the_limit(monkeypatch):
    monkeypatch.setattr("binval_tui.model.limits.SCRIPT_GENERATIONS", 2000)
    with pytest.raises(ScenarioError, match="never comes: not within the limit"):
        load(written("n: 200\nchi: 20\nscript: [until: done]")).run()


SPLINTERS = [
    *(bytes([byte]) for byte in b":-,#[]{}&*!|>'\"%@`?\t\n\r\\ 0.e\0\x1b\xff"),
    b"---",
    b"1e99",
    "“μ”".encode(),
    b"null",
    b"\\ud800",
]
ORIGINALS = [text if isinstance(text, bytes) else text.encode() for text in (CLEAN, *VARIANTS.values())]


@settings(max_examples=1500)
@given(
    st.sampled_from(ORIGINALS),
    st.lists(
        st.tuples(st.floats(0, 1), st.integers(0, 12) | st.just(9999), st.sampled_from([b"", *SPLINTERS])), max_size=4
    ),
)
def test_a_damaged_file_gives_a_scenario_or_our_own_error(content, cuts):
    for share, length, splinter in cuts:
        at = int(share * len(content))
        content = content[:at] + splinter + content[at + length :]
    try:
        scenario = load(written(content))
    except ScenarioError as error:
        assert str(error).startswith("lecture.yaml")
        assert "Cc" not in map(unicodedata.category, str(error).replace("\n", ""))
    else:
        assert len(scenario.start) == scenario.settings.mu


@pytest.mark.parametrize(
    "content", ["title: Café μ\n".encode() + b"description: \xe9", "n: 4\ntitle: Привет".encode("cp1251")]
)
def test_an_encoding_that_would_be_garbled_is_refused(content):
    with pytest.raises(ScenarioError, match="line 2 is in another encoding"):
        load(written(content))

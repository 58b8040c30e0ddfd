"""Files as people type and save them read like the clean one."""

import json
import re

import jsonschema
import pytest
import yaml

from binval_tui import ScenarioError, load
from binval_tui.scenario.presets import PRESETS, preset_text
from tests.helpers import MARKUP, ROOT, command, written

CLEAN = """\
title: Café
n: 4
mu: 2
mutation: zero-one
p: 0.5
block_length: 2
seed: 1000
population:
  - 0011
  - 0000
script:
  - say: "Look: one, two"
  - parent: 1
    flip: [2]
    expect: interference
  - {until: block, say: "Done, at last"}
"""
AS_JSON = {
    "$schema": "binval.schema.json",
    "title": "Café",
    "description": None,
    "n": 4,
    "mu": 2,
    "mutation": "zero-one",
    "p": 0.5,
    "block_length": 2,
    "seed": 1000,
    "population": ["0011", [0, 0, 0, 0]],
    "script": [
        {"say": "Look: one, two"},
        {"parent": 1, "flip": [2], "expect": "interference"},
        {"until": "block", "say": "Done, at last"},
    ],
}
ROWS = "\n  - 0011\n  - 0000"


def swapped(*pairs):
    text = CLEAN
    for old, new in zip(pairs[::2], pairs[1::2], strict=True):
        assert old in text
        text = text.replace(old, new)
    return text


VARIANTS = {
    **{
        encoding: CLEAN.encode(encoding)
        for encoding in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252")
    },
    "crlf": swapped("\n", "\r\n"),
    "cr": swapped("\n", "\r"),
    "blank lines and comments": "# a lecture\n" + swapped("\n", "  # note\n\n"),
    "markers": f"%YAML 1.1\n---\n{CLEAN}...\n",
    "trailing marker": f"---\n{CLEAN}---\n",
    "json": json.dumps(AS_JSON, separators=(",", ":")),
    "json with tabs": json.dumps(AS_JSON, indent="\t"),
    "tabs": swapped("    ", "\t\t", "  ", "\t"),
    "a tab for four spaces": swapped("    flip", "\tflip"),
    "tabs after marks": swapped("n: 4", "n:\t4", "- 0011", "-\t0011"),
    "no-break spaces": swapped(" ", "\xa0"),
    "curly quotes": re.sub('"(.*?)"', r"“\1”", swapped("0011", '"0011"', "0.5", '"0.5"')),
    "curly quotes in cp1252": re.sub('"(.*?)"', r"‘\1’", swapped("mu:", "µ:")).encode("cp1252"),
    "case": swapped(
        "block_length", "Block Length", "zero-one", "ZERO_ONE", "until: block", "Until: BLOCK", "seed", "SEED"
    ),
    "symbols": swapped("mu:", "μ:", "zero-one", "0/1", "block_length", "block-length"),
    "numbers": swapped("1000", "1e3", "0.5", "1/2", "n: 4", "n: '04'"),
    "more numbers": swapped("1000", "1_000", "0.5", "0,5", "n: 4", "n: 4.0"),
    "thousands": swapped("1000", "1,000", "0.5", ".5"),
    "spaced rows": swapped("0011", "00 11", "0000", "0_0|00"),
    "rows from a table": swapped("0011", "|00|11|"),
    "digit rows": swapped(ROWS, " [[0, 0, 1, 1], [0,0,0,0]]"),
    "block of rows": swapped(ROWS, " |\n  00 11  # the best\n\n  0000"),
    "one flip": swapped("[2]", "2", "expect: interference", "expect: [Interference]"),
}


def meaning(scenario):
    return scenario.title, scenario.description, scenario.settings, scenario.start, scenario.script, scenario.warnings


def test_the_clean_file():
    scenario = load(written(CLEAN))
    assert scenario.settings.record() == {
        "n": 4,
        "mu": 2,
        "mutation": "zero-one",
        "p": 0.5,
        "block_length": 2,
        "seed": 1000,
    }
    assert (scenario.title, scenario.start) == ("Café", (0b0011, 0))
    assert [(entry.say, entry.move) for entry in scenario.script] == [
        ("Look: one, two", None),
        ("", (1, (2,))),
        ("Done, at last", None),
    ]


@pytest.mark.parametrize("variant", VARIANTS)
def test_reads_like_the_clean_file(variant):
    assert meaning(load(written(VARIANTS[variant], "übung 1.yml"))) == meaning(load(written(CLEAN)))


@pytest.mark.parametrize("variant", ["tabs", "a tab for four spaces", "no-break spaces", "curly quotes", "markers"])
def test_a_long_file_reads_like_a_short_one(variant):
    """Long files are mended in pieces, and their first 2^20 characters are tried alone: here, cut inside the script."""
    text = VARIANTS[variant]
    comments = "#" * 63 + "\n"
    before = comments * (2**14 - 4) + "#" * (255 - text.index("flip")) + "\n"
    assert meaning(load(written(before + text + comments * 2**15))) == meaning(load(written(CLEAN)))


def test_the_most_lists_that_the_limits_allow():
    rows = "  - [0, 1]\n" * 10_000
    stops = "  - {parent: 1, flip: [2], expect: [rejected]}\n" * 10_000
    scenario = load(written(f"population:\n{rows}script:\n{stops}"))
    assert (scenario.settings.mu, len(scenario.script)) == (10_000, 10_000)


def test_a_tab_in_text_is_one_space():
    assert load(written("script:\n\t- say: one\ttwo - \tthree")).script[0].say == "one two -  three"


@pytest.mark.parametrize(
    "title", ["no", "2026", "1:30", "null", "0011", "2026-13-45", "1e6", "She said “go”, twice", "“A” and “B”", MARKUP]
)
def test_a_title_stays_text(title):
    assert load(written(f"title: {title}\n")).title == title


def test_control_characters_are_removed():
    scenario = load(written('title: a\x1b[31mb\ndescription: "c\\e]0;d\\a\\u202e"'))
    assert (scenario.title, scenario.description) == ("a[31mb", "c]0;d")


def test_an_emoji_in_json():
    assert load(written(json.dumps({"title": "🧬 \\ud83e\\uddec"}))).title == "🧬 \\ud83e\\uddec"


def test_flags_take_the_same_spellings():
    settings = load(
        "FIRST_run", n="010", mu="1e1", mutation="0/1", p="0,25", block_length="Paper", seed="1_000"
    ).settings
    assert settings.record() == {"n": 10, "mu": 10, "mutation": "zero-one", "p": 0.25, "block_length": 1, "seed": 1000}


def test_defaults_and_implied_operators():
    assert load(seed=0).settings.record() == {
        "n": 24,
        "mu": 6,
        "mutation": "standard",
        "chi": 1,
        "block_length": 8,
        "seed": 0,
    }
    assert load(n=5).settings.block_length == 5
    assert load("first-run", p=0.1).settings.mutation.name == "zero-one"
    assert load("first-run", mutation="zero-one").settings.mutation.p == 0.5
    assert load("zero-one", chi=2).settings.mutation.chi == 2
    assert load(written("n: 1000\nmu: 4\np: 3/4\nblock_length: paper\nc: 0.2")).settings.block_length == 108


@pytest.mark.parametrize(
    ("line", "warns"),
    [("Bit #3 flips", True), ("#3 flips", True), ("Bit # flips", True), ("Bit  # note", False), ('"Bit #3"', False)],
)
def test_narration_cut_by_a_hash_gets_a_warning(line, warns):
    outcome = command("check", written(f"seed: 1\ntitle: μ\nscript:\n  - say: {line}\n"))
    assert (outcome.code, "line 4" in outcome.err and "Quote" in outcome.err) == (0, warns)


def test_a_new_block_length_keeps_every_move_where_it_was():
    path = written("n: 12\nseed: 1\nblock_length: 4\nscript: [{until: block}, {parent: 2, flip: [12]}]")
    assert load(path, block_length=2).run().by_hand == load(path).run().by_hand


def test_another_run_keeps_only_the_words_that_hold():
    assert load("first-run", seed=1).script == ()
    assert load("first-run", seed=1).description == ""
    moves = "{say: a}, {parent: 1, flip: [2], ask: b, say: c}, {parent: 2, say: d}"
    path = written(f"seed: 1\npopulation: ['0000', '0000']\nscript: [{moves}, {{say: e}}, {{run: 1, say: f}}]")
    assert load(path, seed=2).script == load(path).script[:4]
    other_rate = load(path, chi=2).script
    assert [entry.move for entry in other_rate] == [entry.move for entry in load(path).script[:3]]
    assert not any(entry.say or entry.ask for entry in other_rate)


def test_the_schema_takes_our_files_and_refuses_wrong_ones():
    validator = jsonschema.Draft202012Validator(json.loads(command("schema").out))
    validator.check_schema(validator.schema)
    for document in (AS_JSON | {"description": ""}, *(yaml.safe_load(preset_text(name)) for name in PRESETS.names)):
        validator.validate(document)
    for wrong in ({"muu": 3}, {"p": 1}, {"n": 0}, {"script": [{"until": "never"}]}, {"block_length": "long"}):
        assert not validator.is_valid(wrong)


def test_the_examples_in_the_manual_run():
    def example(page, language):
        return re.search(f"```{language}\n(.*?)```", (ROOT / "docs" / page).read_text(encoding="utf-8"), re.DOTALL)[1]

    assert command("check", written(example("scenarios.md", "yaml"))).code == 0
    assert command("trace", "interference").out.splitlines()[1] == example("commands.md", "json").strip()
    exec(example("commands.md", "python"), {})


@pytest.mark.parametrize(
    ("stop", "words"),
    [
        (r'say: "Rate $\frac{1}{n}$"', "single quotes"),
        ('say: "One.”\n  - {parent: 1}\n  - say: “Two."', "has become part of this text"),
        ("say: >\n      One.\n      parent: 1", "has become part of this text"),
        ("say: >5", "finds it empty"),
        ("parent: 1\n    flip: #6", "starts a comment"),
    ],
)
def test_other_text_that_yaml_would_quietly_change_gets_a_warning(stop, words):
    (warning,) = load(written(f"script:\n  - {stop}\n")).warnings
    assert words in warning.message


def test_positions_apart_by_a_space_are_two():
    assert load(written("n: 1200\nscript: [{parent: 1, flip: [1 100]}]")).script[0].flip == (1, 100)


def test_flag_names_take_the_spellings_of_keys():
    out = command("--N=10", "–μ", 3, "--χ", "0,5", "--block_length", 2, "--SEED", 1, "summary").out
    assert out.split("\n")[0].split("   ") == ["n 10", "μ 3", "standard, χ 0.5", "n′ 2", "seed 1"]


@pytest.mark.parametrize(
    "write",
    [json.dumps, lambda data: json.dumps(data, indent=1), lambda data: yaml.dump(data, default_flow_style=None)],
)
def test_a_large_population_as_lists_of_digits(write):
    rows = load(n=400, mu=200, seed=1).run().frame(0).population.tolist()
    assert load(written(write({"population": rows}))).run().frame(0).population.tolist() == rows
    text = write({"population": rows, "zzz": 1})
    with pytest.raises(ScenarioError, match=f"line {text[: text.index('zzz')].count(chr(10)) + 1}: unknown key"):
        load(written(text))

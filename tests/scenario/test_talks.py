import json
from pathlib import Path

import jsonschema
import pytest
import yaml
from pypdf import PdfReader

from binval_tui import ScenarioError, load
from binval_tui.scenario.built_in import load_talk
from binval_tui.scenario.files import find_source
from binval_tui.scenario.presets import EXAMPLES, PARTS, TALKS, preset_text
from binval_tui.scenario.talk import load_any
from tests.helpers import ROOT, command

ONE = "title: One\nseed: 1\nscript: [{say: a1}, {run: 1, say: a2}, {run: 1, say: a3}]\n"
TWO = "title: Two\nseed: 2\nscript: [{say: b1}, {say: b2}]\n"


def write(**texts):
    for name, text in texts.items():
        Path(f"{name}.yaml").write_text(text, encoding="utf-8")


def test_parts_lie_beside_the_talk_and_not_in_the_working_folder():
    Path("week/runs").mkdir(parents=True)
    write(one="title: Wrong", rls="title: Wrong")
    write(**{"week/one": ONE, "week/runs/two": TWO, "week/talk": "parts: [one.yaml, runs\\two.yaml, RLS]"})
    titles = [part.scenario.title for part in load_any(find_source("week/talk.yaml")).parts]
    assert titles == ["One", "Two", load("rls").title]


def test_a_talk_is_read_as_tolerantly_as_a_scenario():
    write(one=ONE, talk="Title: “Why, then”\nPARTS:\n\t- {Scenario: “one.yaml”, From: 2.0, heading: “A, and B”}\n")
    talk = load_any(find_source("talk.yaml"))
    assert talk.title == "Why, then"
    assert talk.parts[0].section == "A, and B"
    assert list(talk.parts[0].stops) == [2, 3]


@pytest.mark.parametrize(
    ("text", "where", "words"),
    [
        ("parts:\n- one.yaml\n- gone.yaml", "talk.yaml, line 3", "no such file"),
        ("parts:\n- interferance", "talk.yaml, line 2", 'the preset "interference"'),
        ("parts:\n- one.yaml\n- broken.yaml", "broken.yaml, line 2", "mu"),
        ("parts:\n- one.yaml\n- endless.yaml", "endless.yaml, line 4", "never comes"),
        ("parts:\n- talk.yaml", "talk.yaml, line 2", "do not nest"),
        ("parts:\n- course", "talk.yaml, line 2", "do not nest"),
        ("parts:\n- scenario: one.yaml\n  to: 4", "talk.yaml, line 3", "its last is stop 3"),
        ("parts:\n- {scenario: one.yaml, from: 3, to: 2}", "talk.yaml, line 2", "Swap them"),
        ("parts:\n- scenario: one.yaml\n  from: 0", "talk.yaml, line 3", "at least 1"),
        ("parts:\n- scenario: one.yaml\n  form: 2", "talk.yaml, line 3", '"from"'),
        ("parts:\n- {from: 2}", "talk.yaml, line 2", "names a file or a preset"),
        ("parts:\n- [one.yaml]", "talk.yaml, line 2", "names a file or a preset"),
        ("parts:\n- one.yaml\n- heading: The end", "talk.yaml, line 3", "no part under it"),
        ("title: T\nparts: []", "talk.yaml, line 2", "must be a list"),
        ("parts: [one.yaml]\nseed: 3", "talk.yaml, line 2", "no run of its own"),
        ("parts:\n" + "- one.yaml\n" * 201, "talk.yaml, line 1", "limit of 200"),
    ],
)
@pytest.mark.parametrize("verb", ["play", "check", "export --out t.pdf"])
def test_what_is_wrong_is_told_with_its_file_and_line(verb, text, where, words):
    write(
        one=ONE, broken="n: 8\nmu: many", endless="seed: 1\nblock_length: 1\nscript:\n- until: destruction", talk=text
    )
    outcome = command(*verb.split(), "talk.yaml")
    assert outcome.code == 2
    assert where in outcome.err
    assert words in outcome.err


def test_check_gives_a_line_for_each_name():
    write(one=ONE, two=TWO, talk="parts: [{scenario: one.yaml, from: 2}, two.yaml]")
    assert command("check", "one.yaml", "talk.yaml").out.splitlines() == [
        "one.yaml: ok, 3 stops, 0 expectations met",
        "talk.yaml: ok, 2 parts, 4 stops, 0 expectations met",
    ]


@pytest.mark.parametrize("verb", ["trace", "summary", "steps", "theory"])
def test_what_needs_one_run_refuses_a_talk_and_names_its_parts(verb):
    write(one=ONE, talk="parts: [one.yaml, rls]")
    outcome = command(verb, "talk.yaml")
    assert outcome.code == 2
    assert "one.yaml, rls" in outcome.err
    with pytest.raises(ScenarioError, match=r"one\.yaml, rls"):
        load("talk.yaml")


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ("play details --mu 3", "Leave out --mu"),
        ("play rls onemax --seed 3", "Leave out --seed"),
        ("play rls --stop 99", "The last is"),
        ("play details --stop 2 --at 3", "Keep one"),
        ("play rls --course", "no scenario"),
        ("export details --at 3 --out t.pdf", "name one part"),
    ],
)
def test_flags_that_do_not_suit_are_refused(arguments, words):
    outcome = command(*arguments.split())
    assert outcome.code == 2
    assert words in outcome.err


def test_an_export_counts_through_the_talk_and_has_its_outline():
    parts = "[{scenario: one.yaml, from: 2}, {scenario: two.yaml, heading: Later}]"
    write(one=ONE, two=TWO, talk=f"title: Mine\nparts: {parts}")
    assert command("export", "talk.yaml", "--out", "t.pdf").code == 0
    deck = PdfReader("t.pdf")
    for number, (page, words) in enumerate(zip(deck.pages, ["a2", "a3", "b1", "b2"], strict=True), 1):
        assert words in page.extract_text()
        assert page.extract_text().rstrip().endswith(f"{number} / 4")
    one, later, [two] = deck.outline
    assert [one.title, later.title, two.title] == ["One", "Later", "Two"]
    assert deck.metadata.title == "Mine"


def test_several_scenarios_are_exported_as_a_talk():
    write(one=ONE, two=TWO)
    assert command("export", "one.yaml", "two.yaml", "--out", "t.html").code == 0
    assert 'data-frame="4">Two<' in Path("t.html").read_text(encoding="utf-8")


def test_the_schema_knows_talks():
    schema = json.loads(command("schema").out)
    for talk in TALKS:
        jsonschema.validate(yaml.safe_load(preset_text(talk)), schema)
    jsonschema.validate({"parts": [{"scenario": "a", "from": 1, "to": 2, "heading": "H"}]}, schema)
    for wrong in ({"parts": ["a"], "n": 3}, {"parts": [{"form": 1}]}, {"parts": []}):
        with pytest.raises(jsonschema.ValidationError):
            jsonschema.validate(wrong, schema)


def test_every_preset_is_in_a_built_in_talk_or_kept_for_stored_ones():
    built_in = {part.scenario.source.preset for talk in TALKS for part in load_talk(talk).parts}
    stored = [ROOT / "tests" / "release" / "third" / f"my-{name}.yaml" for name in ("course", "details")]
    kept = {part.scenario.source.preset for path in stored for part in load_any(find_source(path)).parts}
    assert set(EXAMPLES) <= built_in
    assert set(PARTS) <= built_in | kept

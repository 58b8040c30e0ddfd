import json
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from binval_tui import Move, ScenarioError, load
from binval_tui.model.work import finish
from binval_tui.scenario import files
from binval_tui.scenario.lecture import WhatIf
from binval_tui.scenario.presets import PRESETS
from binval_tui.scenario.text import clean
from binval_tui.scenario.writer import save
from tests.helpers import command, lecture_of, trace_of, written

SAVED = Path("saved.yaml")


@given(st.sampled_from([name for name in PRESETS.names if load(name).settings.n < 100]), st.data())
def test_save_then_load_gives_the_same_trace_after_any_what_ifs(preset, data):
    lecture = lecture_of(preset)
    settings = lecture.run.settings
    chances = settings.mutation.count_chances(settings.n)
    counts = st.sampled_from([count for count, chance in enumerate(chances[:6]) if chance])
    sets = counts.flatmap(lambda count: st.sets(st.integers(1, settings.n), min_size=count, max_size=count))
    flips = sets.map(sorted).map(tuple)
    for action in data.draw(st.lists(st.sampled_from(["what if", "what if", "relabel"]), max_size=6)):
        if action == "what if":
            generation = data.draw(st.integers(1, min(60, lecture.run.summary().to_done)))
            lecture = lecture.with_what_if(
                WhatIf(generation, Move(data.draw(st.integers(1, settings.mu)), data.draw(flips)))
            )
        elif action == "relabel":
            lecture = lecture.labelled_as(
                lecture.scenario.overridden({"block_length": str(data.draw(st.integers(1, settings.n)))})
            )
    finish(save(lecture, SAVED))
    assert trace_of(load(SAVED).run()) == trace_of(lecture.run)
    assert command("check", SAVED).code == 0


def test_the_file_is_short_and_readable():
    lecture = lecture_of(n=8, mu=2, seed=5).with_what_if(WhatIf(4, Move(2, (1, 3))))
    finish(save(lecture, SAVED))
    settings = "format: 1\nn: 8\nmu: 2\nmutation: standard\nchi: 1\nblock_length: 8\nseed: 5\n"
    assert SAVED.read_text() == settings + "script:\n  - {run: 3}\n  - {parent: 2, flip: [1, 3]}\n"


@given(
    st.text(
        st.sampled_from("a μ:#,{}[]'\"“”\\\n-?🧬") | st.characters(codec="utf-8", exclude_categories=["Cc"]),
        max_size=12,
    )
)
def test_narration_is_saved_as_it_is(text):
    lecture = lecture_of(written(json.dumps({"script": [{"run": 1, "say": text}]})))
    finish(save(lecture, SAVED))
    assert load(SAVED).script[0].say == clean(text).strip()


def test_a_failed_save_leaves_the_old_file(monkeypatch):
    def disk_full(_):
        raise OSError(28, "No space left on device")

    SAVED.write_text("old")
    monkeypatch.setattr(files.os, "fsync", disk_full)
    with pytest.raises(ScenarioError, match="No space left"):
        finish(save(lecture_of("first-run"), SAVED))
    assert [path.read_text() for path in Path().iterdir()] == ["old"]


def test_a_move_after_an_until_stays_put_under_another_seed_and_block_length():
    lecture = lecture_of(
        written("mu: 4\nblock_length: 4\nseed: 1\nscript: [until: block, {parent: 4, flip: 1}]"), seed=5
    )
    lecture = lecture.labelled_as(lecture.scenario.overridden({"seed": "5", "block_length": "8"}))
    finish(save(lecture, SAVED))
    assert load(SAVED).run().by_hand == lecture.run.by_hand


@pytest.mark.parametrize(("typed", "saved"), [("yes", "true"), ("False", "false")])
def test_a_switch_is_saved_as_true_or_false(typed, saved):
    finish(save(lecture_of(written(f"script: [{{say: Hello, any_block_length: {typed}}}]")), SAVED))
    assert f"any_block_length: {saved}\n" in SAVED.read_text()


def test_a_switch_takes_no_other_word():
    with pytest.raises(ScenarioError, match="Write true or false"):
        load(written("script: [{say: Hello, any_block_length: maybe}]"))

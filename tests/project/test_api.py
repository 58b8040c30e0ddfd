"""What a caller gets for values of another type, and for wrong ones."""

from dataclasses import replace

import numpy as np
import pytest

from binval_tui import Run, ScenarioError, load
from tests.helpers import command, trace_of

SETTINGS = load(n=40, mu=4, seed=1).settings


def test_a_fitness_by_its_name_runs_that_fitness():
    assert Run(replace(SETTINGS, fitness="onemax")).summary().to_done == 352
    assert load(n=40, mu=4, seed=1, fitness="onemax").run().summary().to_done == 352


@pytest.mark.parametrize(
    "changes",
    [
        {"fitness": "binval"},
        {"fitness": "linear", "weights": [3, 1] * 20},
        {"fitness": np.str_("linear"), "weights": np.arange(1, 41)},
        {"n": np.int64(70), "mu": np.int32(3), "seed": np.uint64(5)},
    ],
)
def test_lists_strings_and_numpy_run_as_they_do_in_load(changes):
    loaded = load(**SETTINGS.record() | changes)
    assert replace(SETTINGS, **changes) == loaded.settings
    assert trace_of(Run(replace(SETTINGS, **changes)), 50) == trace_of(loaded.run(), 50)


@pytest.mark.parametrize(
    "changes",
    [
        *({"fitness": value} for value in ("leading-ones", "", None, ["onemax"])),
        *({"weights": value, "fitness": "linear"} for value in ("321", 3, [1, 2], [0] * 40, [1.5] * 40)),
        *({"weights": [2] * 40, "fitness": fitness} for fitness in ("onemax", "binval")),
        *({"crossover": value} for value in ("0.5", -0.1, 2, None)),
        *({key: value} for key in ("n", "mu", "block_length", "seed") for value in ("4", 2.5, -1)),
        {"mutation": "zero-one"},
    ],
    ids=lambda changes: str(changes)[:40],
)
def test_a_value_that_is_no_setting_is_named(changes):
    with pytest.raises(ValueError, match=rf"\b{next(iter(changes))} (is|has|belong) "):
        Run(replace(SETTINGS, **changes))


@pytest.mark.parametrize(
    ("name", "arguments", "words"),
    [
        (None, {"n": 0}, 'n: "0" is out of range'),
        (None, {"block_length": 99}, "block_length: block_length is 99"),
        (None, {"chi": 1, "p": 0.5}, "p: p belongs"),
        (None, {"versus": "what"}, 'versus: "what" is not'),
        (None, {"versus": {"chi": 99}}, "versus: chi is 99"),
        ("interference", {"mu": 9}, "the argument mu is 9"),
        ("crossover", {"crossover": 0}, "Mend the move, or the arguments."),
    ],
)
def test_an_error_of_load_names_the_argument(name, arguments, words):
    with pytest.raises(ScenarioError) as caught:
        load(name, **arguments)
    assert words in str(caught.value)
    assert "--" not in str(caught.value)
    assert "flag" not in str(caught.value)


def test_an_error_of_a_command_names_the_flag():
    assert command("summary", "--block-length", 0).err.startswith("--block-length: ")

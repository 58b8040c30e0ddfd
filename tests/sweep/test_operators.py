"""What a sweep needs of every operator."""

from dataclasses import dataclass

import pytest

from binval_tui.model.algorithm.mutation import OPERATORS, ZeroOne
from binval_tui.scenario.reading.flags import flag
from binval_tui.sweep.compiled.draws import TABLE_BUILDERS, tables_of
from tests.helpers import command


def test_every_operator_has_a_compiled_draw():
    assert set(TABLE_BUILDERS) == set(OPERATORS)


def test_an_operator_without_a_row_is_not_drawn_as_another():
    @dataclass(frozen=True)
    class Forgotten(ZeroOne):
        pass

    with pytest.raises(KeyError, match="Forgotten"):
        tables_of(Forgotten(0.5), 10)


@pytest.mark.parametrize("operator", OPERATORS)
def test_every_operator_has_a_flag_that_is_read(operator):
    outcome = command("sweep", "--out", "a.csv", flag(operator.key), "many")
    assert outcome.code == 2
    assert flag(operator.key) in outcome.err
    assert "many" in outcome.err

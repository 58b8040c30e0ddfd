"""Finding what a lecturer's boards cannot show."""

import re
from collections.abc import Callable, Iterator

from binval_tui.picture.formulas import FormulaError, has_lone_dollar, pieces, spelled
from binval_tui.scenario.problems import Problem
from binval_tui.scenario.scenario import Scenario
from binval_tui.scenario.text import quoted

_LATEX = re.compile(r"\\[(\[]|\\[a-z]+\{")


def unshowable_formulas(scenario: Scenario, *typesetters: Callable[[str], object]) -> Iterator[Problem]:
    """Each formula is tried for the terminal, and with any further typesetter."""
    for stop, entry in enumerate(scenario.document.script):
        for index, line in enumerate(entry.board):
            at = ("script", stop, "board", index)
            if has_lone_dollar(line):
                yield scenario.source.problem(
                    at, r"a $ has no partner. Close the formula, or write \$ for a dollar sign."
                )
                continue
            if any(_LATEX.search(piece.text) for piece in pieces(line) if not piece.is_formula):
                yield scenario.source.problem(at, "LaTeX is set only between $ signs, and this lies outside them.")
            for latex in (piece.text for piece in pieces(line) if piece.is_formula):
                try:
                    for typeset in (spelled, *typesetters):
                        typeset(latex)
                except FormulaError as error:
                    yield scenario.source.problem(at, f"the formula {quoted(latex)} cannot be shown: {error}.")

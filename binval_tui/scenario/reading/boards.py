"""The lines of a board that is typed as a block, where a formula may run over several lines."""

import re
from collections.abc import Iterator

_MARKS = re.compile(r"\\(?:begin|end)\b|\\.|\$\$?")
_CLOSING_MARKS = {"$": "$", "$$": "$$", r"\[": r"\]"}


def line_groups(lines: list[str]) -> Iterator[range]:
    r"""Yield, for each line of the board, the indices of the typed lines that make it.

    Lines are joined from a \begin, \[ or $$ to its closing mark. If that mark never comes, they stay apart.
    """
    group_start = 0
    open_environments = 0
    closing_mark = None  # the mark that will close the open formula, if one is open
    for index, line in enumerate(lines):
        for mark in _MARKS.findall(line):
            if mark == r"\begin":
                open_environments += 1
            elif mark == r"\end":
                open_environments -= 1
            elif mark == closing_mark:
                closing_mark = None
            elif closing_mark is None:
                closing_mark = _CLOSING_MARKS.get(mark)
        # A formula in single $ signs never continues on the next line.
        if open_environments <= 0 and closing_mark in (None, "$"):
            yield range(group_start, index + 1)
            group_start = index + 1
            open_environments = 0
            closing_mark = None
    for index in range(group_start, len(lines)):
        yield range(index, index + 1)

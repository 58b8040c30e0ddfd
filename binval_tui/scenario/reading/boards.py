"""The lines of a board that is typed as a block, where a formula may run over several lines."""

import re
from collections.abc import Iterator

_MARKS = re.compile(r"\\(?:begin|end)\b|\\.|\$\$?")
_CLOSERS = {"$": "$", "$$": "$$", r"\[": r"\]"}


def lines_together(lines: list[str]) -> Iterator[range]:
    r"""Group typed lines into the board's lines.

    Lines are joined from a \begin, \[ or $$ to its closing mark. If that mark never comes, they stay apart.
    """
    first = 0
    environments = 0
    closer = ""  # the mark that will close the open formula, if one is open
    for index, line in enumerate(lines):
        for mark in _MARKS.findall(line):
            if mark == r"\begin":
                environments += 1
            elif mark == r"\end":
                environments -= 1
            elif mark == closer:
                closer = ""
            elif not closer:
                closer = _CLOSERS.get(mark, "")
        # A formula in single $ signs never continues on the next line.
        if environments <= 0 and closer in ("", "$"):
            yield range(first, index + 1)
            first = index + 1
            environments = 0
            closer = ""
    for index in range(first, len(lines)):
        yield range(index, index + 1)

"""The lines of a board that is typed as a block, where a formula may run over several lines."""

import re
from collections.abc import Iterator

_MARKS = re.compile(r"\\(?:begin|end)\b|\\.|\$\$?")
_CLOSERS = {"$": "$", "$$": "$$", r"\[": r"\]"}


def lines_together(lines: list[str]) -> Iterator[range]:
    r"""Group typed lines into the board's lines.

    Several make one while a \begin, \[ or $$ is open, if it is ever closed.
    """
    first, environments, closer = 0, 0, ""
    for index, line in enumerate(lines):
        for mark in _MARKS.findall(line):
            environments += {r"\begin": 1, r"\end": -1}.get(mark, 0)
            closer = "" if mark == closer else closer or _CLOSERS.get(mark, "")
        if environments <= 0 and closer in ("", "$"):
            yield range(first, index + 1)
            first, environments, closer = index + 1, 0, ""
    yield from (range(index, index + 1) for index in range(first, len(lines)))

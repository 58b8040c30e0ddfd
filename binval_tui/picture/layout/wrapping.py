"""Breaking text into lines, for the terminal and for the exports."""

import re
from collections.abc import Callable, Iterable, Iterator
from typing import TypeVar

T = TypeVar("T")

# A line does not break at the spaces of `q = 3` or of `μ log μ`.
_BREAKS = re.compile(r"(\n|(?<! =)(?<!\blog)(?<!\bln) +(?!= |log |ln )|(?<= =) +$)")


def wrapped(pieces: Iterable[str | T], width: float, measure: Callable[[str | T], float]) -> list[list[str | T]]:
    """Break words and unbreakable things, such as formulas, into lines.

    Line ends and indentation are kept, and a word that is longer than a line is cut.
    """
    lines: list[list[str | T]] = []
    for words in _paragraphs(pieces):
        indent = ""
        used = 0.0
        lines.append([])
        for index, (space, word) in enumerate(words):
            if index == 0:
                deepest_indent = int(width / 2 / measure(" "))
                indent = space[:deepest_indent]
                space = indent
            fits_a_line = measure(indent) + sum(map(measure, word)) <= width
            parts = [word] if fits_a_line else _characters(word)
            for part in parts:
                size = sum(map(measure, part))
                if lines[-1] and used + measure(space) + size > width:
                    lines.append([])
                    space = indent
                    used = 0.0
                _extend(lines[-1], [space, *part])
                used = used + measure(space) + size
                space = ""
    return lines


def _paragraphs(pieces: Iterable[str | T]) -> list[list[tuple[str, list[str | T]]]]:
    """Split the pieces at line ends into paragraphs. Each is a list of (the space before a word, the word)."""
    paragraphs: list[list[tuple[str, list[str | T]]]] = [[]]
    space = ""
    for piece in pieces:
        parts: Iterable[str | T] = [piece]
        if isinstance(piece, str):
            parts = filter(None, _BREAKS.split(piece))
        for part in parts:
            if part == "\n":
                paragraphs.append([])
                space = ""
            elif isinstance(part, str) and part.isspace():
                space += part
            elif space or not paragraphs[-1]:
                paragraphs[-1].append((space, [part]))
                space = ""
            else:
                _, latest_word = paragraphs[-1][-1]
                latest_word.append(part)
    if paragraphs == [[]]:
        return []
    return paragraphs


def _characters(word: list[str | T]) -> Iterator[list[str | T]]:
    for piece in word:
        if isinstance(piece, str):
            for character in piece:
                yield [character]
        else:
            yield [piece]


def _extend(line: list[str | T], pieces: list[str | T]) -> None:
    """Append the pieces to the line, joining neighbouring strings into one."""
    for piece in pieces:
        if isinstance(piece, str) and line and isinstance(line[-1], str):
            line[-1] += piece
        elif piece != "":
            line.append(piece)

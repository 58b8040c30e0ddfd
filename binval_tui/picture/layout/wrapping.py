"""Breaking text into lines, for the terminal and for the exports."""

import re
from collections.abc import Callable, Iterable, Iterator
from typing import TypeAlias, TypeVar

T = TypeVar("T")
_Word: TypeAlias = list[str | T]  # pieces with no break between them
_Paragraph: TypeAlias = list[tuple[str, _Word[T]]]  # each word, with the space before it

# A line does not break at the spaces of `q = 3` or of `μ log μ`.
_BREAKABLE_SPACES = r"(?<! =)(?<!\blog)(?<!\bln) +(?!= |log |ln )"
_SPACES_AFTER_FINAL_EQUALS = r"(?<= =) +$"
_BREAKS = re.compile(rf"(\n|{_BREAKABLE_SPACES}|{_SPACES_AFTER_FINAL_EQUALS})")


def wrapped(pieces: Iterable[str | T], width: float, measure: Callable[[str | T], float]) -> list[list[str | T]]:
    """Break words and unbreakable things, such as formulas, into lines.

    Line ends and indentation are kept, and a word that is longer than a line is cut.
    """
    lines: list[list[str | T]] = []
    for paragraph in _paragraphs(pieces):
        lines += _wrap_paragraph(paragraph, width, measure)
    return lines


def _wrap_paragraph(paragraph: _Paragraph[T], width: float, measure: Callable[[str | T], float]) -> list[list[str | T]]:
    """Break a paragraph into lines. Each is indented like the first, by at most half the width."""
    line: list[str | T] = []
    lines = [line]
    indent = ""
    line_width = 0.0
    for index, (space, word) in enumerate(paragraph):
        if index == 0:
            deepest_indent = int(width / 2 / measure(" "))
            indent = space[:deepest_indent]
            space = indent
        fits_a_line = measure(indent) + sum(map(measure, word)) <= width
        chunks = [word] if fits_a_line else _characters(word)
        for chunk in chunks:
            chunk_width = sum(map(measure, chunk))
            if line and line_width + measure(space) + chunk_width > width:
                line = []
                lines.append(line)
                space = indent
                line_width = 0.0
            _extend(line, [space, *chunk])
            line_width = line_width + measure(space) + chunk_width
            space = ""  # only a word's first chunk has a space before it
    return lines


def _paragraphs(pieces: Iterable[str | T]) -> list[_Paragraph[T]]:
    """Group the pieces into words, and split them into paragraphs at line ends."""
    paragraph: _Paragraph[T] = []
    paragraphs = [paragraph]
    space = ""
    for piece in pieces:
        tokens: Iterable[str | T] = [piece]
        if isinstance(piece, str):
            tokens = filter(None, _BREAKS.split(piece))
        for token in tokens:
            if token == "\n":
                paragraph = []
                paragraphs.append(paragraph)
                space = ""
            elif isinstance(token, str) and token.isspace():
                space += token
            elif space or not paragraph:
                paragraph.append((space, [token]))
                space = ""
            else:
                _, latest_word = paragraph[-1]
                latest_word.append(token)
    has_no_text = paragraphs == [[]]
    return [] if has_no_text else paragraphs


def _characters(word: _Word[T]) -> Iterator[_Word[T]]:
    """Cut a word into its single characters and unbreakable things."""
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

"""The letters that an export cannot draw, order or join, and the warnings that name them."""

import unicodedata
from collections.abc import Iterable, Iterator, Sequence
from functools import cache

from binval_tui.export.drawing.fonts import Face, metrics
from binval_tui.export.drawing.shapes import Label, Maths, Shape

_MOST_LISTED = 20
# Classes of Unicode's bidirectional algorithm.
_LEFT_TO_RIGHT_LETTER = "L"
_RIGHT_TO_LEFT_LETTERS = ("R", "AL")
_RIGHT_TO_LEFT = (*_RIGHT_TO_LEFT_LETTERS, "RLE", "RLO", "RLI")
_MARK_CATEGORIES = ("Mn", "Mc")
_MARKS_THAT_NEED_NO_PLACING = ("COMBINING", "VARIATION")
_ADVICE = "Export to .svg or .html to keep them."


def runs_right_to_left(text: str) -> bool:
    """Return whether the first letter of a text is of a script such as Hebrew or Arabic."""
    for character in text:
        direction = unicodedata.bidirectional(character)
        if direction == _LEFT_TO_RIGHT_LETTER:
            return False
        if direction in _RIGHT_TO_LEFT_LETTERS:
            return True
    return False


@cache
def _needs_shaping(character: str) -> bool:
    """Return whether a character's place or form depends on its neighbours."""
    if unicodedata.bidirectional(character) in _RIGHT_TO_LEFT:
        return True
    is_mark = unicodedata.category(character) in _MARK_CATEGORIES
    return is_mark and not unicodedata.name(character, "").startswith(_MARKS_THAT_NEED_NO_PLACING)


class LetterCheck:
    """Gathers the characters of an export that will come out wrong, each once and in order.

    A viewer sets the text of an SVG or a web page itself. Formulas are set by us in every format.
    """

    def __init__(self, *, viewer_sets_text: bool) -> None:
        self._viewer_sets_text = viewer_sets_text
        # These dictionaries serve as ordered sets.
        self._text_characters: dict[tuple[str, bool], None] = {}  # each with whether it is bold
        self._formula_characters: dict[str, None] = {}

    def add(self, shapes: Iterable[Shape]) -> None:
        for shape in shapes:
            if isinstance(shape, Maths):
                self._formula_characters |= dict.fromkeys(glyph.character for glyph in shape.typeset.glyphs)
            elif isinstance(shape, Label) and not self._viewer_sets_text:
                self._text_characters |= {(character, shape.bold): None for character in shape.text}

    def warnings(self) -> Iterator[str]:
        missing: dict[str, None] = {}
        unshaped: dict[str, None] = {}
        for character, bold in self._text_characters:
            if not metrics(Face.of_text(bold=bold), character):
                missing[character] = None
            elif _needs_shaping(character):
                unshaped[character] = None
        unshaped_in_formulas = list(filter(_needs_shaping, self._formula_characters))
        if missing:
            yield f"the font lacks {_listing(list(missing))}, which show as boxes. {_ADVICE}"
        if unshaped:
            yield f"this format may draw {_listing(list(unshaped))} in the wrong order or shape. {_ADVICE}"
        if unshaped_in_formulas:
            yield (
                f"a formula draws {_listing(unshaped_in_formulas)} in the wrong order or shape."
                " Write them outside it, and export to .svg or .html."
            )


def _printable(character: str) -> str:
    """Return the character or its code. A mark of direction has no ink, and would turn the message around."""
    if character.isprintable():
        return character
    return f"U+{ord(character):04X}"


def _listing(characters: Sequence[str]) -> str:
    listing = " ".join(map(_printable, characters[:_MOST_LISTED]))
    if len(characters) > _MOST_LISTED:
        return f"{listing} and {len(characters) - _MOST_LISTED:,} more"
    return listing

"""Terminals that each have their own idea of a character's width."""

import unicodedata

import pyte


def usual(character):
    if unicodedata.category(character) in ("Mn", "Me", "Cf"):
        return 0
    return 2 if unicodedata.east_asian_width(character) == "W" else 1


def narrow(character):
    return min(1, usual(character))


def wide(character):
    """Emoji are wide, nothing is joined, and each mark has a cell."""
    return 2 if ord(character) > 0xFFFF or character in "✔⚠" else max(1, usual(character))


class Emulator(pyte.Screen):
    """It keeps no character of width 0, and has "" in the second cell of a wide one."""

    def __init__(self, width_of=usual, columns=80, lines=24):
        super().__init__(columns, lines)
        self._width_of = width_of
        self.feed = pyte.ByteStream(self).feed

    def draw(self, data):
        for character in data:
            for glyph in [character, ""][: self._width_of(character)]:
                if self.cursor.x >= self.columns and pyte.modes.DECAWM in self.mode:
                    self.carriage_return()
                    self.linefeed()
                x = min(self.cursor.x, self.columns - 1)
                self.buffer[self.cursor.y][x] = self.cursor.attrs._replace(data=glyph)
                self.cursor.x = x + 1

    @property
    def cells(self):
        """Each glyph with its background."""
        rows = (self.buffer[y] for y in range(self.lines))
        return [[(row[x].data, row[x].bg) for x in range(self.columns)] for row in rows]

    @property
    def text(self):
        return "\n".join("".join(glyph for glyph, _ in row) for row in self.cells)

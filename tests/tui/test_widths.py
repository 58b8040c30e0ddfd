"""Text lands in its own columns, whichever width the terminal gives to the characters before it."""

import pytest

from binval_tui.tui.widths import pinned
from tests.tui.emulator import Emulator, narrow, usual, wide

WIDTHS = {
    "✔\ufe0f": 2,
    "✔\ufe0e": 1,
    "👨\u200d👩\u200d👧": 2,
    "🇨🇭": 2,
    "🇨🇭🇩🇪": 4,
    "1\ufe0f\u20e3": 2,
    "e\u0301": 1,
    "⌚": 2,
    "🙂": 2,
}


@pytest.mark.parametrize("width_of", [usual, narrow, wide])
@pytest.mark.parametrize(("text", "width"), WIDTHS.items(), ids=range(len(WIDTHS)))
def test_old_cells_are_covered_and_later_text_keeps_its_column(text, width, width_of):
    screen = Emulator(width_of, columns=20, lines=1)
    screen.feed(b"\x1b[?7l" + b"#" * 20)
    codes, may_spill = pinned(f"\x1b[1;3H{text}\x1b[1m{'after':{18 - width}}", 20)
    screen.feed(codes.encode())
    glyphs = [glyph for glyph, _ in screen.cells[0]]
    assert glyphs[:3] == ["#", "#", text[0]]
    assert "#" not in glyphs[2:]
    assert "".join(glyphs[2 + width :]).rstrip() == "after"
    assert not may_spill


@pytest.mark.parametrize("text", ["👨\u200d👩\u200d👧", "🇨🇭", "1\ufe0f\u20e3", "👍🏽", "किताब"], ids=range(5))
def test_what_belongs_together_is_sent_unbroken(text):
    assert text in pinned(f"\x1b[1;1Ha {text} b", 80).codes


def test_vowel_signs_with_cells_of_their_own_overwrite_nothing():
    screen = Emulator(usual, columns=20, lines=1)
    screen.feed(pinned("\x1b[1;1Hकिताब end\x1b[1m     |", 20).codes.encode())
    assert screen.text.rstrip() == "किताब end   |"


def test_a_frame_without_such_characters_stays_as_it_is():
    frame = "\x1b[1;1Hμ ≤ n ─▀ ✓ ● 進化"
    assert pinned(frame, 80) == (frame, False)


def test_a_piece_of_a_line_that_ends_in_one_may_spill():
    assert pinned("\x1b[1;5H🇨🇭\x1b[2;1Hnext", 80).may_spill
    assert not pinned("\x1b[1;79H🇨🇭", 80).may_spill

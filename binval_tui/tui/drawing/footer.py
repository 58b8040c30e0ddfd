"""The keys that fit or, on a slide, the settings. A notice takes the place of either."""

from collections.abc import Sequence
from functools import partial

from binval_tui.controller.display import Display, FooterKey
from binval_tui.controller.keys import Key
from binval_tui.controller.state import AppState
from binval_tui.picture.palette import Tone
from binval_tui.picture.words.captions import settings_line
from binval_tui.scenario.views import View
from binval_tui.tui.canvas import Canvas, Gesture, cached_drawing

_WIDE_FOOTER_COLUMNS = 100  # from here on, the keys stand further apart
_MARGIN_COLUMNS = 1
_GAP_COLUMNS = 2
_WIDE_GAP_COLUMNS = 3
_BEFORE_ASIDE_COLUMNS = 2


def draw_notice(canvas: Canvas, notice: str) -> None:
    """Draw a notice at the bottom of the canvas, over whatever is there."""
    lines = canvas.wrap(notice, canvas.width - 2 * _MARGIN_COLUMNS)
    notice_area = canvas.part(0, canvas.height - len(lines), canvas.width, len(lines), canvas.palette.panel)
    for y, line in enumerate(lines):
        notice_area.put(_MARGIN_COLUMNS, y, line, Tone.SPREAD, bold=True)


def draw_footer(canvas: Canvas, display: Display, aside: str) -> None:
    if display.keys:
        bar = canvas.part(0, 0, canvas.width, 1, canvas.palette.panel)
        end = bar.put_right(bar.width - _MARGIN_COLUMNS, 0, aside)
        if aside:
            end -= _BEFORE_ASIDE_COLUMNS
        _draw_keys(bar.part(0, 0, end, 1), display.keys)
        return
    scene = display.scene
    end = canvas.put_right(canvas.width, 0, aside, Tone.MUTED)
    if scene.slide.view is not View.BOARD:
        # The last setting is the seed, for which an audience has no use.
        settings = settings_line(scene.settings, scene.hidden)[:-1]
        line = canvas.first_that_fits(["   ".join(settings)], end - _BEFORE_ASIDE_COLUMNS)
        canvas.put(0, 0, line, Tone.FAINT)


@cached_drawing
def _draw_keys(canvas: Canvas, all_keys: Sequence[FooterKey]) -> None:
    """Draw the keys that fit, each clickable. Those with the largest `rank` are left out first."""
    keys = list(all_keys)
    gap = _WIDE_GAP_COLUMNS if canvas.width >= _WIDE_FOOTER_COLUMNS else _GAP_COLUMNS
    while keys and _width_of(keys, gap) >= canvas.width:
        keys.remove(max(keys, key=lambda footer_key: footer_key.rank))
    x = _MARGIN_COLUMNS
    for footer_key in keys:
        label_end = canvas.put(x, 0, footer_key.label, Tone.SPREAD, bold=True)
        word_end = canvas.put(label_end + 1, 0, footer_key.word, Tone.MUTED)
        button = canvas.part(x, 0, word_end - x, 1)
        button.add_hotspot(Gesture.CLICK, partial(_on_key_click, footer_key.key), footer_key.key.effect)
        x = word_end + gap


def _width_of(keys: Sequence[FooterKey], gap: int) -> int:
    text_width = sum(len(f"{footer_key.label} {footer_key.word}") for footer_key in keys)
    return text_width + gap * (len(keys) - 1)


def _on_key_click(key: Key, state: AppState, _: int) -> AppState:
    if not key.action:
        return state
    return key.action(state)

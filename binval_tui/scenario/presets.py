"""The scenarios that come with the program."""

from itertools import pairwise
from pathlib import Path

from binval_tui.scenario.reading.spelling import Vocabulary

COURSE_PARTS = {
    "The problem and the result": ("first-run", "theorem"),
    "The proof's terms": ("flip-and-spread", "interference", "destruction"),
    "The proof": ("spreading", "drifting", "adding-up"),
    "Its reach": ("single-bit-blocks", "high-rate", "paper-scale"),
}
COURSE = tuple(preset for presets in COURSE_PARTS.values() for preset in presets)
SIDE_TRIPS = (
    "collateral",
    "block-by-block",
    "zero-one",
    "rls",
    "one-plus-one",
    "proof-regime",
    "onemax",
    "crossover",
    "exercises",
)
PRESETS = Vocabulary(COURSE + SIDE_TRIPS)

_PACKAGE = Path(__file__).parent.parent
# A wheel carries the presets inside the package; a clone keeps them beside it.
_FOLDER = _PACKAGE / "presets" if (_PACKAGE / "presets").is_dir() else _PACKAGE.parent / "presets"


def preset_text(name: str) -> str:
    return (_FOLDER / f"{name}.yaml").read_text(encoding="utf-8")


def next_preset(name: str | None) -> str | None:
    """The preset that follows this one, if any.

    The course ends with its last preset. The side trips lead on among themselves.
    """
    return dict([*pairwise(COURSE), *pairwise(SIDE_TRIPS)]).get(name or "")

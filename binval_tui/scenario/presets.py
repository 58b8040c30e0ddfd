"""The scenarios that come with the program."""

from pathlib import Path

from binval_tui.scenario.reading.spelling import Vocabulary

COURSE = (
    "first-run",
    "flip-and-spread",
    "interference",
    "destruction",
    "collateral",
    "block-by-block",
    "single-bit-blocks",
    "zero-one",
    "rls",
    "one-plus-one",
    "high-rate",
    "proof-regime",
    "paper-scale",
)
PRESETS = Vocabulary(COURSE)

_PACKAGE = Path(__file__).parent.parent
# A wheel carries the presets inside the package; a clone keeps them beside it.
_FOLDER = _PACKAGE / "presets" if (_PACKAGE / "presets").is_dir() else _PACKAGE.parent / "presets"


def preset_text(name: str) -> str:
    return (_FOLDER / f"{name}.yaml").read_text(encoding="utf-8")


def next_preset(name: str | None) -> str | None:
    return COURSE[COURSE.index(name) + 1] if name in COURSE[:-1] else None

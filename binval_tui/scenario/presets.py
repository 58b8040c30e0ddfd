"""The scenarios and talks that come with the program. Each is a file in one folder."""

from pathlib import Path

from binval_tui.scenario.reading.spelling import Vocabulary

_PACKAGE = Path(__file__).parent.parent
# A wheel carries the presets inside the package; a clone keeps them beside it.
FOLDER = _PACKAGE / "presets" if (_PACKAGE / "presets").is_dir() else _PACKAGE.parent / "presets"

FIRST_RUN, COURSE = "first-run", "course"
TALKS = (COURSE, "details", "side-trips")
PRESETS = Vocabulary(sorted(path.stem for path in FOLDER.glob("*.yaml") if path.stem not in TALKS))
BUILT_IN = Vocabulary((*PRESETS.names, *TALKS))


def preset_text(name: str) -> str:
    return (FOLDER / f"{name}.yaml").read_text(encoding="utf-8")

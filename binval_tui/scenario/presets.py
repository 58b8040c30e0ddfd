"""The scenarios and talks that come with the program. Each is a file, and its folder says what kind it is."""

from pathlib import Path

from binval_tui.scenario.reading.spelling import Vocabulary

_PACKAGE = Path(__file__).parent.parent
# A wheel carries the presets inside the package; a clone keeps them beside it.
_FOLDER = _PACKAGE / "presets"
if not _FOLDER.is_dir():
    _FOLDER = _PACKAGE.parent / "presets"
PARTS_FOLDER = _FOLDER / "parts"

TOUR = "first-run"
COURSE = "course"


def _files_in(folder: Path) -> dict[str, Path]:
    return {path.stem: path for path in sorted(folder.glob("*.yaml"))}


_EXAMPLE_FILES = _files_in(_FOLDER)
_TALK_FILES = _files_in(_FOLDER / "talks")
_PART_FILES = _files_in(PARTS_FOLDER)
_FILES = _EXAMPLE_FILES | _TALK_FILES | _PART_FILES

EXAMPLES = tuple(_EXAMPLE_FILES)  # each stands alone
TALKS = tuple(dict.fromkeys([COURSE, *_TALK_FILES]))  # the course comes first
PARTS = tuple(_PART_FILES)  # written for their place in a talk
PRESETS = Vocabulary(sorted([*EXAMPLES, *PARTS]))
BUILT_IN = Vocabulary((*PRESETS.names, *TALKS))


def preset_text(name: str) -> str:
    return _FILES[name].read_text(encoding="utf-8")

"""What the speaker is told at one place in a talk."""

import os
from collections.abc import Iterable
from dataclasses import dataclass

from binval_tui.picture.formulas import readable
from binval_tui.scenario.problems import Source
from binval_tui.scenario.text import clean


@dataclass(frozen=True)
class CueText:
    """A text as it was typed. Its formulas are left to the second terminal, which knows what it can show."""

    text: str = ""
    has_latex: bool = False

    def shown(self, *, ascii_only: bool = False) -> str:
        return clean(readable(self.text, ascii_only=ascii_only, has_latex=self.has_latex))


@dataclass(frozen=True)
class Next:
    """What the next press brings."""

    what: str
    words: tuple[CueText, ...] = ()


@dataclass(frozen=True)
class Cue:
    """All that the speaker's screen shows for one slide."""

    names: tuple[str, ...]  # `binval-tui notes` can ask for this talk by any of these
    titles: tuple[CueText, ...]  # the title of the stop, or else those of the talk and its part
    place: str  # such as "stop 3 of 12"
    remark: str  # empty, except on a detour or a blank screen
    notes: CueText
    next: Next


def name_of(sources: Iterable[Source]) -> str:
    """Return one name for these files and presets, the same however they were spelled and from whichever folder."""
    names = []
    for source in sources:
        if source.path:
            names.append(os.path.normcase(source.path.resolve()))
        else:
            names.append(source.preset or "")
    return "\n".join(names)

"""The command that follows the app in a second terminal, with the speaker's notes."""

import sys
import time
from collections.abc import Iterator
from typing import Annotated

import typer

from binval_tui.cli.options import AsciiOnly, ThemeName, choice
from binval_tui.cli.output import BadInputError, emit, require_terminal, shows_only_ascii, tell
from binval_tui.picture.palette import Theme
from binval_tui.picture.words.ascii import in_ascii
from binval_tui.scenario.files import find_source
from binval_tui.scenario.text import one_line
from binval_tui.speaker.cue import Cue, name_of
from binval_tui.speaker.cue_files import POLL_SECONDS, Follower, Sent
from binval_tui.speaker.wording import NO_NOTES, clock_face, title_of, waiting_for


def notes(
    names: Annotated[
        list[str] | None,
        typer.Argument(
            metavar="[TALK]", help="As given to play. Default: the app that started last.", show_default=False
        ),
    ] = None,
    theme: ThemeName = "dark",
    *,
    ascii_only: AsciiOnly = False,
) -> None:
    """Follow the app from a second terminal: the speaker's notes, what comes next, the place and the time."""
    colours = choice("--theme", theme, Theme)
    talk = one_line(" ".join(names or ()))
    name = name_of(map(find_source, names)) if names else None
    try:
        follower = Follower(name)
    except RuntimeError:
        raise BadInputError("there is no home folder, through which the app could send its notes.") from None
    try:
        follower.check_folder()
    except OSError as error:
        raise BadInputError(f"the app cannot send its notes through {error.filename}: {error.strerror}.") from None
    # An app is known to run once its file changes. Take the first look now, so that this can happen while we start.
    follower.poll()
    if sys.stdin and sys.stdin.isatty() and sys.stdout.isatty():
        require_terminal("notes", "")
        from binval_tui.tui.notes import NotesApp  # on use, since a pipe needs no Textual

        NotesApp(follower, talk, colours, ascii_only=ascii_only or shows_only_ascii()).launch()
    else:
        _print_updates(follower, talk, ascii_only=ascii_only)


def _print_updates(follower: Follower, talk: str, *, ascii_only: bool) -> None:
    """Print each new cue, until the user interrupts."""
    sent = follower.poll()
    while follower.is_unsure:
        time.sleep(POLL_SECONDS)
        sent = follower.poll()
    while True:
        if sent:
            lines = list(_lines(sent, ascii_only=ascii_only))
            if ascii_only:
                lines = [in_ascii(line) for line in lines]
            emit(lines)
        else:
            tell(waiting_for(talk, has_followed=follower.has_followed))
        printed = _cue_in(sent)
        while _cue_in(sent) == printed:
            time.sleep(POLL_SECONDS)
            sent = follower.poll()


def _cue_in(sent: Sent | None) -> Cue | None:
    return sent.cue if sent else None


def _lines(sent: Sent, *, ascii_only: bool) -> Iterator[str]:
    cue = sent.cue
    heading = [clock_face(sent.seconds), cue.place, title_of(cue, ascii_only=ascii_only), cue.remark]
    yield "   ".join(part for part in heading if part)
    yield cue.notes.shown(ascii_only=ascii_only) or NO_NOTES
    yield f"Next: {cue.next.what}"
    yield from (words.shown(ascii_only=ascii_only) for words in cue.next.words)
    yield ""

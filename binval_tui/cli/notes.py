"""The command that follows the app in a second terminal, with the speaker's notes."""

import time
from collections.abc import Iterator
from typing import Annotated

import typer

from binval_tui.cli.options import AsciiOnly, ThemeName, read_choice
from binval_tui.cli.output import BadInputError, emit, is_interactive, require_terminal, shows_only_ascii, tell
from binval_tui.picture.palette import Theme
from binval_tui.picture.words.ascii import in_ascii
from binval_tui.scenario.files import find_source
from binval_tui.scenario.text import one_line
from binval_tui.speaker.cue import Cue, name_of
from binval_tui.speaker.cue_files import POLL_SECONDS, Follower, Message
from binval_tui.speaker.wording import NO_NOTES, clock_face, title_of, waiting_text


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
    chosen_theme = read_choice("--theme", theme, Theme)
    typed_names = one_line(" ".join(names or ()))
    follower = _follower_of(names)
    # An app is known to run once its file changes. Take the first look now, so that this can happen while we start.
    follower.poll()
    if is_interactive():
        require_terminal("notes")
        from binval_tui.tui.notes import NotesApp  # on use, since a pipe needs no Textual

        NotesApp(follower, typed_names, chosen_theme, ascii_only=ascii_only or shows_only_ascii()).launch()
    else:
        _print_updates(follower, typed_names, ascii_only=ascii_only)


def _follower_of(names: list[str] | None) -> Follower:
    """Return a follower of the app that shows these files or presets. Without names, any app will do."""
    talk_name = None
    if names:
        talk_name = name_of(map(find_source, names))
    try:
        follower = Follower(talk_name)
    except RuntimeError:
        raise BadInputError("there is no home folder, through which the app could send its notes.") from None
    try:
        follower.check_folder()
    except OSError as error:
        raise BadInputError(f"the app cannot send its notes through {error.filename}: {error.strerror}.") from None
    return follower


def _print_updates(follower: Follower, typed_names: str, *, ascii_only: bool) -> None:
    """Print each new cue, until the user interrupts."""
    message = follower.poll()
    while follower.is_unsure:
        time.sleep(POLL_SECONDS)
        message = follower.poll()
    while True:
        if message:
            lines = list(_lines(message, ascii_only=ascii_only))
            if ascii_only:
                lines = [in_ascii(line) for line in lines]
            emit(lines)
        else:
            tell(waiting_text(typed_names, has_followed=follower.has_followed))
        printed_cue = _cue_in(message)
        while _cue_in(message) == printed_cue:
            time.sleep(POLL_SECONDS)
            message = follower.poll()


def _cue_in(message: Message | None) -> Cue | None:
    return message.cue if message else None


def _lines(message: Message, *, ascii_only: bool) -> Iterator[str]:
    cue = message.cue
    heading = [clock_face(message.seconds), cue.place, title_of(cue, ascii_only=ascii_only), cue.remark]
    yield "   ".join(part for part in heading if part)
    yield cue.notes.shown(ascii_only=ascii_only) or NO_NOTES
    yield f"Next: {cue.next.what}"
    yield from (words.shown(ascii_only=ascii_only) for words in cue.next.words)
    yield ""

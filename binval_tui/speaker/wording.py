"""The speaker's texts that the terminal and a pipe have in common."""

from binval_tui.scenario.text import one_line
from binval_tui.speaker.cue import Cue

NO_NOTES = "No notes here."


def title_of(cue: Cue, *, ascii_only: bool = False) -> str:
    texts = [title.shown(ascii_only=ascii_only) for title in cue.titles if title.text]
    return ": ".join(map(one_line, texts))


def clock_face(total_seconds: int) -> str:
    """Write a time like 7:05, or 1:07:05."""
    minutes, seconds = divmod(total_seconds, 60)
    if minutes < 60:
        return f"{minutes}:{seconds:02}"
    hours, minutes = divmod(minutes, 60)
    return f"{hours}:{minutes:02}:{seconds:02}"


def waiting_text(talk: str, *, has_followed: bool) -> str:
    """Return what to say while there is no app to follow. `talk` is as the user typed it, or empty."""
    command = f"`binval-tui {talk}`" if talk else "binval-tui"
    sentence = f"Waiting for {command} to start in another terminal."
    return f"The app has ended. {sentence}" if has_followed else sentence

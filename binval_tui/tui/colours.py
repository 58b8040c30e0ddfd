"""How many colours the terminal has, where its environment claims too many."""

import os
from collections.abc import Iterator
from contextlib import contextmanager

_TRUE_COLOUR_NAMES = ("truecolor", "24bit")


def _is_in_gnu_screen() -> bool:
    """Tell whether our output goes to GNU screen. tmux may also call itself "screen", and either can run the other."""
    term = os.environ.get("TERM", "")
    if term.startswith("tmux"):
        return False
    if os.environ.get("STY"):  # GNU screen keeps its session's name there
        return True
    return term.startswith("screen") and not os.environ.get("TMUX")


@contextmanager
def colours_that_work() -> Iterator[None]:
    """Claim 256 colours for a while inside GNU screen. It inherits COLORTERM, but misreads the codes of true colour."""
    colorterm = os.environ.get("COLORTERM", "")
    claims_true_colour = colorterm.strip().lower() in _TRUE_COLOUR_NAMES
    if not (claims_true_colour and _is_in_gnu_screen()):
        yield
        return
    term = os.environ.get("TERM", "")
    os.environ.update(COLORTERM="", TERM="screen-256color")
    try:
        yield
    finally:
        os.environ.update(COLORTERM=colorterm, TERM=term)

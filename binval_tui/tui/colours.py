"""How many colours the terminal has, where its environment claims too many."""

import os
from collections.abc import Iterator
from contextlib import contextmanager

_TRUE_COLOUR = ("truecolor", "24bit")


def _is_in_gnu_screen() -> bool:
    """Tell whether our output goes to GNU screen. tmux may also call itself "screen", and either can run the other."""
    term = os.environ.get("TERM", "")
    if term.startswith("tmux"):
        return False
    if os.environ.get("STY"):
        return True
    return term.startswith("screen") and not os.environ.get("TMUX")


@contextmanager
def colours_that_work() -> Iterator[None]:
    """Claim 256 colours for a while inside GNU screen. It inherits COLORTERM, but misreads the codes of true colour."""
    claim = os.environ.get("COLORTERM", "")
    if claim.strip().lower() not in _TRUE_COLOUR or not _is_in_gnu_screen():
        yield
        return
    term = os.environ.get("TERM", "")
    os.environ.update(COLORTERM="", TERM="screen-256color")
    try:
        yield
    finally:
        os.environ.update(COLORTERM=claim, TERM=term)

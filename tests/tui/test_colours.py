"""How many colours the app uses inside GNU screen and tmux."""

import os

import pytest

from binval_tui.tui.themes import ThemedApp


@pytest.mark.skipif(os.name == "nt", reason="the console is asked there, and not the environment")
@pytest.mark.parametrize(
    ("environment", "colours"),
    [
        ("TERM=xterm-256color COLORTERM=truecolor", "truecolor"),
        ("TERM=screen COLORTERM=truecolor STY=1", "256"),
        ("TERM=screen.xterm-256color COLORTERM=24bit STY=1", "256"),
        ("TERM=xterm-256color COLORTERM=truecolor STY=1", "256"),
        ("TERM=screen-256color COLORTERM=truecolor", "256"),  # by ssh from screen
        ("TERM=screen COLORTERM=truecolor STY=1 TMUX=1", "256"),  # screen inside tmux
        ("TERM=screen STY=1", "standard"),
        ("TERM=screen-256color COLORTERM=truecolor TMUX=1", "truecolor"),
        ("TERM=tmux-256color COLORTERM=truecolor STY=1 TMUX=1", "truecolor"),  # tmux inside screen
    ],
)
def test_gnu_screen_gets_no_true_colour_but_tmux_does(environment, colours, monkeypatch):
    monkeypatch.setattr("textual.constants.COLOR_SYSTEM", "auto")
    for name in ("COLORTERM", "STY", "TMUX"):
        monkeypatch.delenv(name, raising=False)
    for setting in environment.split():
        monkeypatch.setenv(*setting.split("="))
    before = dict(os.environ)
    assert ThemedApp().console.color_system == colours
    assert dict(os.environ) == before

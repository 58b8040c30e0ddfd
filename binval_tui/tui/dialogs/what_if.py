"""Making the next move by hand, with its outcome in view before it is made."""

from dataclasses import replace
from typing import ClassVar

from textual.app import ComposeResult
from textual.binding import BindingType
from textual.geometry import clamp
from textual.screen import ModalScreen

from binval_tui.controller.navigation import Moment
from binval_tui.model.algorithm.mutation import Move, ZeroOne
from binval_tui.model.proof.simulator import Simulator
from binval_tui.picture.scene import Beat, Scene
from binval_tui.scenario.document import View
from binval_tui.scenario.lecture import WhatIf
from binval_tui.tui.board import Board
from binval_tui.tui.drawing.main import MainPane
from binval_tui.tui.drawing.zoom import Zoom
from binval_tui.tui.keys import WHAT_IF_KEYS, bindings
from binval_tui.tui.themes import look_of


class WhatIfScreen(ModalScreen[WhatIf | None]):
    BINDINGS: ClassVar[list[BindingType]] = bindings(WHAT_IF_KEYS)

    def __init__(self, moment: Moment, beneath: Board) -> None:
        super().__init__()
        self._moment, self._settings = replace(moment, view=View.GRID, slide=None), moment.run.settings
        self._pointer = moment.scene.state.prefix + 1
        self._move = Move(1, (self._pointer,) if self._settings.mutation.objection(()) else ())
        if moment.scene.beat is not Beat.RESULT and moment.scene.frame.move:  # start from the move on screen
            self._move = moment.scene.frame.move
        self.board = Board(WHAT_IF_KEYS, beneath.presenting, hints=True)
        self.board.main.viewport = beneath.main.viewport
        if (painter := beneath.main.painter) and painter.grid.shaded:  # a single bit needs a cell of its own
            self.board.main.viewport = replace(beneath.main.viewport, zoom=Zoom(2))

    def compose(self) -> ComposeResult:
        yield self.board

    def on_resize(self) -> None:
        self._paint()

    def on_redraw(self) -> None:
        self._paint()

    def _paint(self, notice: str = "") -> None:
        state, main = self._moment.scene.state, self.board.main
        frame = Simulator(self._settings, state.individuals, state.summary).step_to_frame(self._move)
        main.viewport = replace(main.viewport, pointer=self._pointer)
        moment = replace(self._moment, scene=Scene(frame, Beat.PREVIEW, slow=True))
        self.board.show(moment, look_of(self), notice, f"▼ bit {self._pointer}")

    def action_parent(self, by: int) -> None:
        self._move = self._move._replace(parent=clamp(self._move.parent + by, 1, self._settings.mu))
        self.board.main.viewport = replace(self.board.main.viewport, around=self._move.parent)
        self._paint()

    def action_point(self, by: int) -> None:
        self._pointer = clamp(self._pointer + by, 1, self._settings.n)
        self._paint()

    def action_point_by_blocks(self, by: int) -> None:
        self.action_point(by * self._settings.block_length)

    def action_flip(self) -> None:
        flips, mutation = set(self._move.flips) ^ {self._pointer}, self._settings.mutation
        if isinstance(mutation, ZeroOne):
            flips &= {self._pointer}
        if not (objection := mutation.objection(tuple(flips))):
            self._move = self._move._replace(flips=tuple(sorted(flips)))
        self._paint(f"Not possible: {objection}." if objection else "")

    def action_zoom(self, direction: int) -> None:
        self._paint(self.board.main.zoom_by(direction))

    def on_main_pane_picked(self, message: MainPane.Picked) -> None:
        """A click on another individual makes it the parent. One on a bit of the parent or offspring flips it."""
        ranks = message.ranks
        if ranks and self._move.parent not in ranks:
            self._move = self._move._replace(parent=ranks.start)
            self._paint()
        elif message.position and (ranks or ranks is None):
            self._pointer = message.position
            self.action_flip()

    def action_commit(self) -> None:
        if self.is_active:
            self.dismiss(WhatIf(self._moment.scene.generation + 1, self._move))

    def action_leave(self) -> None:
        if self.is_active:
            self.dismiss(None)

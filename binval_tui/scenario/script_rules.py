"""The rules that a script must keep, as far as they can be checked without running it."""

from itertools import accumulate

from binval_tui.model import limits
from binval_tui.model.algorithm.mutation import Mutation
from binval_tui.model.algorithm.settings import Settings
from binval_tui.model.replay.run import objection_to
from binval_tui.scenario.document import Document, Entry, Point
from binval_tui.scenario.problems import KeyPath, Report
from binval_tui.scenario.reading.reader import Reading
from binval_tui.scenario.script import SCRIPT_LIMIT
from binval_tui.scenario.slides import views_of
from binval_tui.scenario.views import View

_LIMITING_MOVES = {"n", "mu", "mutation", "crossover"}


class ScriptChecker:
    """Reports the entries whose keys conflict with each other, or with the settings.

    Where a value was refused, the rules that need it are skipped, so that one slip gives one message.
    """

    def __init__(self, reading: Reading, flags: Document, settings: Settings, report: Report) -> None:
        self.script = reading.document.script
        self.unread = reading.unread
        self.flags = flags
        self.settings = settings
        self.report = report

    def check(self) -> None:
        for index, entry in enumerate(self.script):
            self._check_entry(entry, ("script", index))
        self._check_pages()
        self._check_script_length()

    def _check_script_length(self) -> None:
        # Count the least generations that each entry makes: its `run`, or else 1 (True) for a move or an `until`.
        totals = accumulate(entry.run or entry.advances for entry in self.script)
        for index, total in enumerate(totals):
            if total > limits.SCRIPT_GENERATIONS:
                self.report.add(("script", index), f"this entry goes past {SCRIPT_LIMIT}. Shorten the script.")
                return

    def _check_pages(self) -> None:
        if any("board" in path or "view" in path for path in self.unread):
            return
        for index, (view, board) in enumerate(views_of(self.script)):
            entry = self.script[index]
            path = ("script", index)
            if entry.board and view is not View.BOARD:
                self.report.add((*path, "view"), "a stop shows its board or a view, not both. Remove view.")
            elif view is View.BOARD and not board:
                self.report.add((*path, "view"), "there is no board to show yet. Add board, with a list of lines.")
            elif entry.reveal is not None and not view.has_lines:
                self.report.add((*path, "reveal"), "reveal counts the lines of a proof page or a board. Add one.")
            elif view is View.BOARD and (entry.reveal or 0) > len(board):
                self.report.warn((*path, "reveal"), f"reveal is {entry.reveal}, but the board has only {len(board)}.")

    def _check_point(self, point: Point, path: KeyPath) -> None:
        for noun, numbers, most in (("bit", point.bits, self.settings.n), ("rank", point.ranks, self.settings.mu)):
            outside = [number for number in numbers if not 1 <= number <= most]
            if outside:
                self.report.add(path, f"there is no {noun} {outside[0]} to point at: they go from 1 to {most}.")

    def _check_entry(self, entry: Entry, path: KeyPath) -> None:
        given = {key for key in Entry.model_fields if key in entry.model_fields_set or (*path, key) in self.unread}
        for key, needed in (("flip", "parent"), ("mate", "parent"), ("take", "mate")):
            if key in given and needed not in given:
                self.report.add((*path, key), f"{key} needs a {needed}. Add one, like {needed}: 1.")
        has_own_sizes = self.flags.n is None and self.flags.mu is None
        if entry.point and has_own_sizes:  # with another n or μ, `point` is dropped along with the narration
            self._check_point(entry.point, (*path, "point"))
        if {"flip", "mate"} <= given:
            self.report.add((*path, "flip"), "a generation crosses or mutates, not both. With mate, use take.")
        actions = [key for key in ("parent", "run", "until") if key in given]
        if len(actions) > 1:
            self.report.add(path, f"an entry has only one of parent, run and until, not {' and '.join(actions)}.")
        if "challenge" in given and not {"parent", "expect"} <= given:
            self.report.add((*path, "challenge"), "a challenge needs a goal and a solution. Add expect, and parent.")
        if {"challenge", "ask"} <= given:
            self.report.add((*path, "ask"), "a stop has only one of ask and challenge. Keep one.")
        self._check_move(entry, path)

    def _check_move(self, entry: Entry, path: KeyPath) -> None:
        move = entry.move
        if move is None:
            return
        is_partly_unread = any((*path, key) in self.unread for key in ("flip", "mate"))
        if is_partly_unread or ("crossover",) in self.unread:
            return
        objection = objection_to(move, self.settings)
        if not objection:
            return
        if move.parent > self.settings.mu:
            key = "parent"
        elif entry.mate:
            key = "mate"
        else:
            key = "flip"
        remedy = "Mend the move"
        if self._flags_limit_moves(self.settings.mutation):
            remedy += ", or the flags"
        self.report.add((*path, key), f"{objection}. {remedy}.")

    def _flags_limit_moves(self, mutation: Mutation) -> bool:
        given = self.flags.model_fields_set
        limits_flips = mutation.key in given and mutation.most_flips is not None
        return limits_flips or bool(given & _LIMITING_MOVES)

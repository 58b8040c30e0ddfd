"""The rules that a script must keep, as far as they can be checked without running it."""

from binval_tui.model import limits
from binval_tui.model.algorithm.settings import Settings
from binval_tui.model.replay.run import objection_to
from binval_tui.scenario.document import Document, Entry
from binval_tui.scenario.problems import KeyPath, Report
from binval_tui.scenario.reading.reader import Reading
from binval_tui.scenario.script import SCRIPT_LIMIT
from binval_tui.scenario.slides import views_of
from binval_tui.scenario.views import View

_SETTINGS_THAT_LIMIT_MOVES = {"n", "mu", "mutation", "crossover"}
_REQUIRED_KEY = {"flip": "parent", "mate": "parent", "take": "mate"}  # a stop with the one needs the other


class ScriptChecker:
    """Reports the entries whose keys conflict with each other, or with the settings.

    Where a value was refused, the rules that need it are skipped, so that one slip gives one message.
    """

    def __init__(self, reading: Reading, flags: Document, settings: Settings, report: Report) -> None:
        self.script = reading.document.script
        self.refused_paths = reading.refused_paths
        self.flags = flags
        self.settings = settings
        self.report = report

    def check(self) -> None:
        for index, entry in enumerate(self.script):
            self._check_entry(entry, ("script", index))
        self._check_views()
        self._check_length()

    def _check_entry(self, entry: Entry, path: KeyPath) -> None:
        refused_keys = {key for key in Entry.model_fields if (*path, key) in self.refused_paths}
        given_keys = entry.model_fields_set | refused_keys
        for key, required_key in _REQUIRED_KEY.items():
            if key in given_keys and required_key not in given_keys:
                self.report.add((*path, key), f"{key} needs a {required_key}. Add one, like {required_key}: 1.")
        has_sizes_of_file = self.flags.n is None and self.flags.mu is None
        if entry.point and has_sizes_of_file:  # with another n or μ, `point` is dropped along with the narration
            self._check_point(entry.point.bits, "bit", self.settings.n, path)
            self._check_point(entry.point.ranks, "rank", self.settings.mu, path)
        self._check_key_combinations(given_keys, path)
        is_move_incomplete = "flip" in refused_keys or "mate" in refused_keys
        if not is_move_incomplete and ("crossover",) not in self.refused_paths:
            self._check_move(entry, path)

    def _check_point(self, numbers: tuple[int, ...], noun: str, largest: int, entry_path: KeyPath) -> None:
        """Report the first of a point's bits or ranks that does not exist."""
        for number in numbers:
            if not 1 <= number <= largest:
                message = f"there is no {noun} {number} to point at: they go from 1 to {largest}."
                self.report.add((*entry_path, "point"), message)
                return

    def _check_key_combinations(self, keys: set[str], path: KeyPath) -> None:
        if "flip" in keys and "mate" in keys:
            self.report.add((*path, "flip"), "a generation crosses or mutates, not both. With mate, use take.")
        actions = [key for key in ("parent", "run", "until") if key in keys]
        if len(actions) > 1:
            self.report.add(path, f"an entry has only one of parent, run and until, not {' and '.join(actions)}.")
        has_goal_and_solution = "expect" in keys and "parent" in keys
        if "challenge" in keys and not has_goal_and_solution:
            self.report.add((*path, "challenge"), "a challenge needs a goal and a solution. Add expect, and parent.")
        if "challenge" in keys and "ask" in keys:
            self.report.add((*path, "ask"), "a stop has only one of ask and challenge. Keep one.")

    def _check_move(self, entry: Entry, path: KeyPath) -> None:
        move = entry.move
        if move is None:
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
        if self._do_flags_limit_moves():
            remedy += ", or the flags"
        self.report.add((*path, key), f"{objection}. {remedy}.")

    def _do_flags_limit_moves(self) -> bool:
        flag_keys = self.flags.model_fields_set
        mutation = self.settings.mutation
        limits_flips = mutation.key in flag_keys and mutation.most_flips is not None
        return limits_flips or not flag_keys.isdisjoint(_SETTINGS_THAT_LIMIT_MOVES)

    def _check_views(self) -> None:
        if any("board" in path or "view" in path for path in self.refused_paths):
            return
        for index, (view, board) in enumerate(views_of(self.script)):
            entry = self.script[index]
            path = ("script", index)
            reveals_too_many = entry.reveal is not None and entry.reveal > len(board)
            if entry.board and view is not View.BOARD:
                self.report.add((*path, "view"), "a stop shows its board or a view, not both. Remove view.")
            elif view is View.BOARD and not board:
                self.report.add((*path, "view"), "there is no board to show yet. Add board, with a list of lines.")
            elif entry.reveal is not None and not view.has_lines:
                self.report.add((*path, "reveal"), "reveal counts the lines of a proof page or a board. Add one.")
            elif view is View.BOARD and reveals_too_many:
                self.report.warn((*path, "reveal"), f"reveal is {entry.reveal}, but the board has only {len(board)}.")

    def _check_length(self) -> None:
        least_generations = 0
        for index, entry in enumerate(self.script):
            if entry.run is not None:
                least_generations += entry.run
            elif entry.advances:  # a move makes one generation, and an `until` at least one
                least_generations += 1
            if least_generations > limits.SCRIPT_GENERATIONS:
                self.report.add(("script", index), f"this entry goes past {SCRIPT_LIMIT}. Shorten the script.")
                return

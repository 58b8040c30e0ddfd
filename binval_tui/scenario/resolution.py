"""From a Document and flags to Settings: the defaults, and the rules that tie one value to another."""

from collections import Counter
from collections.abc import Callable
from dataclasses import replace
from itertools import accumulate

from binval_tui.model import limits
from binval_tui.model.algorithm.fitness import Fitness
from binval_tui.model.algorithm.mutation import Mutation
from binval_tui.model.algorithm.mutation.operator import Number
from binval_tui.model.algorithm.settings import Settings
from binval_tui.model.proof.bounds import PAPER_C, paper_block_length
from binval_tui.model.replay.run import objection_to
from binval_tui.scenario.document import Document, Entry, Point, Variant
from binval_tui.scenario.operators import DEFAULT_OPERATOR, OPERATOR_KEYS
from binval_tui.scenario.problems import KeyPath, Problem, Report
from binval_tui.scenario.reading import chances
from binval_tui.scenario.reading.flags import flag
from binval_tui.scenario.reading.reader import Reading
from binval_tui.scenario.script import SCRIPT_LIMIT
from binval_tui.scenario.slides import views_of
from binval_tui.scenario.views import View

DEFAULT_N = 24
DEFAULT_MU = 6
DEFAULT_BLOCK_LENGTH = 8
_LIMITING_MOVES = {"n", "mu", "mutation", "crossover"}


class Resolver:
    """Combines a file and flags into Settings, and reports the values that conflict.

    Where a value was refused, the rules that need it are skipped, so that one slip gives one message.
    """

    def __init__(self, reading: Reading, flags: Document, report: Report) -> None:
        self.file = reading.document
        self.flags = flags
        self.report = report
        self.unread = reading.unread
        report.may_quote = False  # from here on, messages hold only numbers and our own names

    def settings(self, seed: int) -> Settings:
        n, mu = self._sizes()
        mutation = self._mutation(n)
        settings = Settings(n, mu, mutation, self._block_length(n, mu, mutation), seed)
        for document, blame in ((self.file, self._refuse_in_file), (self.flags, self._refuse)):
            settings = _with_fitness(settings, document, blame)
        weights_misfit = settings.weights is not None and len(settings.weights) != n
        if weights_misfit and not self._unreadable("n", "population"):
            self._refuse("weights n", _weights_do_not_fit(settings))
        for index, entry in enumerate(self.file.script):
            self._check_entry(entry, ("script", index), settings)
        self._check_pages()
        self._check_script_length()
        return settings

    def versus(self, first: Settings) -> Settings | None:
        """The second run's settings, if there is one."""
        variant = self.file.versus
        if "versus" in self.flags.model_fields_set:
            variant = self.flags.versus
        if variant is None or self.report.problems:
            return None

        def refuse(_: str, message: str) -> None:
            self._refuse("versus", f"versus: {message}")

        conflict = _operator_conflict(variant)
        if conflict:
            refuse(*conflict)
        mutation = _second_mutation(variant, first.mutation)
        if mutation is None:
            if not conflict:
                refuse("mutation", _parameter_missing(variant.operator or DEFAULT_OPERATOR))
            return None
        second = replace(first, mu=variant.mu or first.mu, mutation=mutation)
        second = _with_fitness(second, variant, refuse)
        if misfit := mutation.misfit(first.n):
            refuse(mutation.key, f"{misfit}.")
        if first.n * second.mu > limits.BITS:
            refuse("mu", f"n·μ is {first.n * second.mu:,}, past the limit of {limits.BITS:,}. Lower mu.")
        if second.weights is not None and len(second.weights) != first.n:
            refuse("weights", _weights_do_not_fit(second))
        return second

    def _refuse_in_file(self, key: str, message: str) -> None:
        self.report.add((key,), message)

    def _refuse(self, keys: str, message: str) -> None:
        """Report a problem at a flag for one of these keys, or else at the first of them that the file gives.

        `keys` is separated by spaces.
        """
        for key in keys.split():
            if key in self.flags.model_fields_set:
                self.report.problems.append(Problem(flag(key), message))
                return
        for key in keys.split():
            if key in self.file.model_fields_set:
                self.report.add((key,), message)
                return
        self.report.add(None, message)

    def _unreadable(self, *keys: str) -> bool:
        return any((key,) in self.unread for key in keys)

    def _sizes(self) -> tuple[int, int]:
        n = self.flags.n or self.file.n
        mu = self.flags.mu or self.file.mu
        if not isinstance(self.file.population, str):
            n, mu = self._sizes_of_rows(self.file.population, n, mu)
        if not n:
            weights = self.flags.weights or self.file.weights or ()
            n = min(len(weights), limits.N)
        if n and n * (mu or DEFAULT_MU) > limits.BITS:
            self._refuse("mu n population", f"n·μ is {n * (mu or 0):,}, past the limit of {limits.BITS:,}. Lower one.")
        # A size that was refused counts as the largest, so that no position or rank is refused because of it.
        if not n:
            n = limits.N if self._unreadable("n", "population") else DEFAULT_N
        if not mu:
            mu = limits.MU if self._unreadable("mu", "population") else DEFAULT_MU
        return n, mu

    def _sizes_of_rows(self, rows: tuple[str, ...], given_n: int | None, given_mu: int | None) -> tuple[int, int]:
        """Return the n and μ of the rows, and report where they differ from those that are given."""
        n = self._row_length(rows, given_n)
        mu = len(rows)
        noun = "row" if mu == 1 else "rows"
        self._match_rows("n", given_n, n, f"the rows have {n:,} bits")
        self._match_rows("mu", given_mu, mu, f"the population has {mu:,} {noun}")
        if n > limits.N:
            self._refuse("population", f"the rows have {n:,} bits, past the limit of {limits.N:,} for n.")
        self.report.is_past_limit = n > limits.N or n * mu > limits.BITS
        return n, mu

    def _row_length(self, rows: tuple[str, ...], n: int | None) -> int:
        """Return n if a row is that long, and else the commonest length. Report each row of another length."""
        lengths = {index: len(row) for index, row in enumerate(rows) if ("population", index) not in self.unread}
        counts = Counter(lengths.values())
        commonest = max(counts, key=counts.__getitem__, default=n or limits.N)
        usual = n if n and n in counts else commonest
        for index, length in lengths.items():
            if length != usual:
                ragged = f"this row has {length:,} bits, but others have {usual:,}. Make them equally long."
                self.report.add(("population", index), ragged)
        return usual

    def _match_rows(self, key: str, given: int | None, found: int, rows: str) -> None:
        if given is None or given == found:
            return
        if key in self.flags.model_fields_set:
            self.report.add(("population",), f"{flag(key)} is {given:,}, but {rows}. Drop it, or the rows.")
        else:
            self.report.add((key,), f"{key} is {given:,}, but {rows}. Remove {key}, or mend the rows.")

    def _mutation(self, n: int) -> Mutation:
        file = self.file
        flags = self.flags
        if conflict := _operator_conflict(file):
            self._refuse_in_file(*conflict)
        if conflict := _operator_conflict(flags):
            self._refuse(*conflict)
        operator = flags.operator or file.operator or DEFAULT_OPERATOR
        given = _given_mutation(operator, flags, file)
        mutation = given or _default_mutation(operator)
        if mutation is None:
            chooser = flags if flags.operator else file
            is_explained = self._unreadable(*OPERATOR_KEYS) or _operator_conflict(chooser)
            if not is_explained:
                self._refuse("mutation", _parameter_missing(operator))
            return _stand_in()
        misfit = mutation.misfit(n)
        if misfit and not self._unreadable(*OPERATOR_KEYS):
            cause = misfit if given else f"by default, {misfit}"
            self._refuse(f"{mutation.key} n population", f"{cause}. {mutation.remedy(n)}")
        return mutation

    def _block_length(self, n: int, mu: int, mutation: Mutation) -> int:
        has_stray_c = self.file.c is not None and self.file.block_length != "paper"
        if has_stray_c and not self._unreadable("block_length"):
            self.report.add(("c",), "c goes only with `block_length: paper`. Remove it, or set that.")
        length = self.flags.block_length or self.file.block_length or min(DEFAULT_BLOCK_LENGTH, n)
        if length == "paper":
            if mutation.misfit(n):  # the operator was refused, so the paper's length cannot be computed
                return n
            return paper_block_length(n, mu, mutation, self.file.c or PAPER_C)
        may_be_shortened = self.flags.n and not self.flags.block_length  # the file's length was meant for another n
        if length > n and not may_be_shortened:
            self._refuse("block_length", f"block_length is {length:,}, but can be at most n = {n:,}. Lower it.")
        return min(length, n)

    def _check_script_length(self) -> None:
        # Count the least generations that each entry makes: its `run`, or else 1 (True) for a move or an `until`.
        totals = accumulate(entry.run or entry.advances for entry in self.file.script)
        for index, total in enumerate(totals):
            if total > limits.SCRIPT_GENERATIONS:
                self.report.add(("script", index), f"this entry goes past {SCRIPT_LIMIT}. Shorten the script.")
                return

    def _check_pages(self) -> None:
        if any("board" in path or "view" in path for path in self.unread):
            return
        for index, (view, board) in enumerate(views_of(self.file.script)):
            entry = self.file.script[index]
            path = ("script", index)
            if entry.board and view is not View.BOARD:
                self.report.add((*path, "view"), "a stop shows its board or a view, not both. Remove view.")
            elif view is View.BOARD and not board:
                self.report.add((*path, "view"), "there is no board to show yet. Add board, with a list of lines.")
            elif entry.reveal is not None and not view.has_lines:
                self.report.add((*path, "reveal"), "reveal counts the lines of a proof page or a board. Add one.")
            elif view is View.BOARD and (entry.reveal or 0) > len(board):
                self.report.warn((*path, "reveal"), f"reveal is {entry.reveal}, but the board has only {len(board)}.")

    def _check_point(self, point: Point, path: KeyPath, settings: Settings) -> None:
        for noun, numbers, most in (("bit", point.bits, settings.n), ("rank", point.ranks, settings.mu)):
            outside = [number for number in numbers if not 1 <= number <= most]
            if outside:
                self.report.add(path, f"there is no {noun} {outside[0]} to point at: they go from 1 to {most}.")

    def _check_entry(self, entry: Entry, path: KeyPath, settings: Settings) -> None:
        given = {key for key in Entry.model_fields if key in entry.model_fields_set or (*path, key) in self.unread}
        for key, needed in (("flip", "parent"), ("mate", "parent"), ("take", "mate")):
            if key in given and needed not in given:
                self.report.add((*path, key), f"{key} needs a {needed}. Add one, like {needed}: 1.")
        has_own_sizes = self.flags.n is None and self.flags.mu is None
        if entry.point and has_own_sizes:  # with another n or μ, `point` is dropped along with the narration
            self._check_point(entry.point, (*path, "point"), settings)
        if {"flip", "mate"} <= given:
            self.report.add((*path, "flip"), "a generation crosses or mutates, not both. With mate, use take.")
        actions = [key for key in ("parent", "run", "until") if key in given]
        if len(actions) > 1:
            self.report.add(path, f"an entry has only one of parent, run and until, not {' and '.join(actions)}.")
        if "challenge" in given and not {"parent", "expect"} <= given:
            self.report.add((*path, "challenge"), "a challenge needs a goal and a solution. Add expect, and parent.")
        if {"challenge", "ask"} <= given:
            self.report.add((*path, "ask"), "a stop has only one of ask and challenge. Keep one.")
        self._check_move(entry, path, settings)

    def _check_move(self, entry: Entry, path: KeyPath, settings: Settings) -> None:
        move = entry.move
        if move is None:
            return
        is_partly_unread = any((*path, key) in self.unread for key in ("flip", "mate"))
        if is_partly_unread or self._unreadable("crossover"):
            return
        objection = objection_to(move, settings)
        if not objection:
            return
        if move.parent > settings.mu:
            key = "parent"
        elif entry.mate:
            key = "mate"
        else:
            key = "flip"
        remedy = "Mend the move"
        if self._flags_limit_moves(settings.mutation):
            remedy += ", or the flags"
        self.report.add((*path, key), f"{objection}. {remedy}.")

    def _flags_limit_moves(self, mutation: Mutation) -> bool:
        given = self.flags.model_fields_set
        limits_flips = mutation.key in given and mutation.most_flips is not None
        return limits_flips or bool(given & _LIMITING_MOVES)


def _with_fitness(settings: Settings, variant: Variant, refuse: Callable[[str, str], None]) -> Settings:
    """Apply the variant's fitness, weights and crossover. Another fitness replaces the weights too."""
    if variant.crossover is not None:
        settings = replace(settings, crossover=variant.crossover)
    if variant.weights is not None:
        if variant.fitness not in (None, Fitness.LINEAR):
            refuse("weights", f"weights belong to a linear fitness, not to {variant.fitness}. Remove one of them.")
        return replace(settings, fitness=Fitness.LINEAR, weights=variant.weights)
    if variant.fitness in (None, settings.fitness):
        return settings
    return replace(settings, fitness=variant.fitness or settings.fitness, weights=None)


def _weights_do_not_fit(settings: Settings) -> str:
    return f"weights has {len(settings.weights or ()):,} numbers, but n is {settings.n:,}. Give one for each position."


def _given_mutation(operator: type[Mutation], *variants: Variant) -> Mutation | None:
    """The operator with its parameter from the first variant that has one."""
    for variant in variants:
        parameter = variant.parameter_of(operator)
        if parameter is not None:
            return operator.of(parameter)
    return None


def _default_mutation(operator: type[Mutation]) -> Mutation | None:
    if isinstance(operator.form, Number):
        return operator.of(operator.form.default)
    return None


def _stand_in() -> Mutation:
    """An operator with which to go on checking, once the given one has been refused."""
    mutation = _default_mutation(DEFAULT_OPERATOR)
    assert mutation is not None
    return mutation


def _parameter_missing(operator: type[Mutation]) -> str:
    return f"{operator.name} mutation needs {operator.key}, which has no default. Give it like {chances.EXAMPLES}."


def _second_mutation(variant: Variant, first: Mutation) -> Mutation | None:
    """The operator of a second run. It is the first run's, unless the variant has a parameter or another name."""
    operator = variant.operator or type(first)
    if given := _given_mutation(operator, variant):
        return given
    if operator is type(first):
        return first
    return _default_mutation(operator)


def _operator_conflict(variant: Variant) -> tuple[str, str] | None:
    """Return the key of a parameter that belongs to another operator than the chosen one, and a message; or None."""
    chosen = variant.operator
    stray = next((operator for operator in variant.implied_operators if operator is not chosen), None)
    if chosen is None or stray is None:
        return None
    belongs = f"{stray.key} belongs to {stray.name} mutation"
    if chosen in variant.implied_operators:
        return stray.key, f"{belongs}, and {chosen.key} to {chosen.name}. Keep only one operator's."
    return stray.key, f"{belongs}, not to {chosen.name}. Use {chosen.key}, or remove one of them."

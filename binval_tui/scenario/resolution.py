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
        self.file, self.flags, self.report = reading.document, flags, report
        self.unread = reading.unread
        report.may_quote = False  # from here on, messages hold only numbers and our own names

    def settings(self, seed: int) -> Settings:
        n, mu = self._sizes()
        mutation = self._mutation(n)
        settings = Settings(n, mu, mutation, self._block_length(n, mu, mutation), seed)
        for document, blame in ((self.file, self._refuse_in_file), (self.flags, self._refuse)):
            settings = _with_fitness(settings, document, blame)
        if settings.weights is not None and len(settings.weights) != n and not self._unreadable("n", "population"):
            self._refuse("weights n", _weights_do_not_fit(settings))
        for index, entry in enumerate(self.file.script):
            self._check_entry(entry, ("script", index), settings)
        self._check_pages()
        spans = accumulate(entry.run or entry.advances for entry in self.file.script)
        if beyond := [index for index, span in enumerate(spans) if span > limits.SCRIPT_GENERATIONS]:
            self.report.add(("script", beyond[0]), f"this entry goes past {SCRIPT_LIMIT}. Shorten the script.")
        return settings

    def versus(self, first: Settings) -> Settings | None:
        """The second run's settings, if there is one."""
        variant = (self.flags if "versus" in self.flags.model_fields_set else self.file).versus
        if variant is None or self.report.problems:
            return None

        def refuse(_: str, message: str) -> None:
            self._refuse("versus", f"versus: {message}")

        if conflict := _operator_conflict(variant):
            refuse(*conflict)
        mutation = _second_mutation(variant, first.mutation)
        if mutation is None:
            if not conflict:
                refuse("mutation", _parameter_missing(variant.operator or DEFAULT_OPERATOR))
            return None
        second = _with_fitness(replace(first, mu=variant.mu or first.mu, mutation=mutation), variant, refuse)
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
        """Report a problem at a flag for one of these keys, or else at the first of them in the file."""
        for key in keys.split():
            if key in self.flags.model_fields_set:
                self.report.problems.append(Problem(flag(key), message))
                return
        self.report.add(next(((key,) for key in keys.split() if key in self.file.model_fields_set), None), message)

    def _unreadable(self, *keys: str) -> bool:
        return any((key,) in self.unread for key in keys)

    def _sizes(self) -> tuple[int, int]:
        n, mu, rows = self.flags.n or self.file.n, self.flags.mu or self.file.mu, self.file.population
        if not isinstance(rows, str):
            lengths = {index: len(row) for index, row in enumerate(rows) if ("population", index) not in self.unread}
            counts = Counter(lengths.values())
            length = n if n and n in counts else max(counts, key=counts.__getitem__, default=n or limits.N)
            for index in (index for index in lengths if lengths[index] != length):
                ragged = f"this row has {lengths[index]:,} bits, but others have {length:,}. Make them equally long."
                self.report.add(("population", index), ragged)
            self._match_rows("n", n, length, f"the rows have {length:,} bits")
            self._match_rows(
                "mu", mu, len(rows), f"the population has {len(rows):,} {'row' if len(rows) == 1 else 'rows'}"
            )
            if length > limits.N:
                self._refuse("population", f"the rows have {length:,} bits, past the limit of {limits.N:,} for n.")
            n, mu = length, len(rows)
            self.report.is_past_limit = n > limits.N or n * mu > limits.BITS
        n = n or min(len(self.flags.weights or self.file.weights or ()), limits.N)
        if n and n * (mu or DEFAULT_MU) > limits.BITS:
            self._refuse("mu n population", f"n·μ is {n * (mu or 0):,}, past the limit of {limits.BITS:,}. Lower one.")
        n = n or (limits.N if self._unreadable("n", "population") else DEFAULT_N)
        return n, mu or (limits.MU if self._unreadable("mu", "population") else DEFAULT_MU)

    def _match_rows(self, key: str, given: int | None, found: int, rows: str) -> None:
        if given is None or given == found:
            return
        if key in self.flags.model_fields_set:
            self.report.add(("population",), f"{flag(key)} is {given:,}, but {rows}. Drop it, or the rows.")
        else:
            self.report.add((key,), f"{key} is {given:,}, but {rows}. Remove {key}, or mend the rows.")

    def _mutation(self, n: int) -> Mutation:
        file, flags = self.file, self.flags
        if conflict := _operator_conflict(file):
            self.report.add((conflict[0],), conflict[1])
        if conflict := _operator_conflict(flags):
            self._refuse(*conflict)
        operator = flags.operator or file.operator or DEFAULT_OPERATOR
        given = _given_mutation(operator, flags, file)
        mutation = given or _default_mutation(operator)
        if mutation is None:
            is_explained = self._unreadable(*OPERATOR_KEYS) or _operator_conflict(flags if flags.operator else file)
            if not is_explained:
                self._refuse("mutation", _parameter_missing(operator))
            return _stand_in()
        misfit = mutation.misfit(n)
        if misfit and not self._unreadable(*OPERATOR_KEYS):
            cause = misfit if given else f"by default, {misfit}"
            self._refuse(f"{mutation.key} n population", f"{cause}. {mutation.remedy(n)}")
        return mutation

    def _block_length(self, n: int, mu: int, mutation: Mutation) -> int:
        if self.file.c is not None and self.file.block_length != "paper" and not self._unreadable("block_length"):
            self.report.add(("c",), "c goes only with `block_length: paper`. Remove it, or set that.")
        length = self.flags.block_length or self.file.block_length or min(DEFAULT_BLOCK_LENGTH, n)
        if length == "paper":
            if mutation.misfit(n):  # it has been refused, and has no constants
                return n
            return paper_block_length(n, mu, mutation, self.file.c or PAPER_C)
        if length > n and (self.flags.block_length or not self.flags.n):
            self._refuse("block_length", f"block_length is {length:,}, but can be at most n = {n:,}. Lower it.")
        return min(length, n)

    def _check_pages(self) -> None:
        if any("board" in path or "view" in path for path in self.unread):
            return
        for index, (entry, (view, board)) in enumerate(zip(self.file.script, views_of(self.file.script), strict=True)):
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
            if outside := [number for number in numbers if not 1 <= number <= most]:
                self.report.add(path, f"there is no {noun} {outside[0]} to point at: they go from 1 to {most}.")

    def _check_entry(self, entry: Entry, path: KeyPath, settings: Settings) -> None:
        given = {key for key in Entry.model_fields if key in entry.model_fields_set or (*path, key) in self.unread}
        for key, needed in (("flip", "parent"), ("mate", "parent"), ("take", "mate")):
            if key in given and needed not in given:
                self.report.add((*path, key), f"{key} needs a {needed}. Add one, like {needed}: 1.")
        if entry.point and self.flags.n is None and self.flags.mu is None:  # other sizes drop it with the narration
            self._check_point(entry.point, (*path, "point"), settings)
        if {"flip", "mate"} <= given:
            self.report.add((*path, "flip"), "a generation crosses or mutates, not both. With mate, use take.")
        if len(actions := [key for key in ("parent", "run", "until") if key in given]) > 1:
            self.report.add(path, f"an entry has only one of parent, run and until, not {' and '.join(actions)}.")
        if "challenge" in given and not {"parent", "expect"} <= given:
            self.report.add((*path, "challenge"), "a challenge needs a goal and a solution. Add expect, and parent.")
        if {"challenge", "ask"} <= given:
            self.report.add((*path, "ask"), "a stop has only one of ask and challenge. Keep one.")
        if (
            not entry.move
            or any((*path, key) in self.unread for key in ("flip", "mate"))
            or self._unreadable("crossover")
        ):
            return
        if objection := objection_to(entry.move, settings):
            key = "parent" if entry.move.parent > settings.mu else "mate" if entry.mate else "flip"
            remedy = "Mend the move, or the flags" if self._flags_limit_moves(settings.mutation) else "Mend the move"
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
    return operator.of(operator.form.default) if isinstance(operator.form, Number) else None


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
    return first if operator is type(first) else _default_mutation(operator)


def _operator_conflict(variant: Variant) -> tuple[str, str] | None:
    """The key that does not go with the operator, and why."""
    chosen = variant.operator
    stray = next((operator for operator in variant.implied_operators if operator is not chosen), None)
    if chosen is None or stray is None:
        return None
    belongs = f"{stray.key} belongs to {stray.name} mutation"
    if chosen in variant.implied_operators:
        return stray.key, f"{belongs}, and {chosen.key} to {chosen.name}. Keep only one operator's."
    return stray.key, f"{belongs}, not to {chosen.name}. Use {chosen.key}, or remove one of them."

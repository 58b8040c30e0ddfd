"""From a Document and flags to Settings: the defaults, and the rules that tie one value to another."""

from collections import Counter
from collections.abc import Callable
from dataclasses import replace

from binval_tui.model import limits
from binval_tui.model.algorithm.fitness import Fitness
from binval_tui.model.algorithm.mutation import Mutation
from binval_tui.model.algorithm.mutation.operator import Number
from binval_tui.model.algorithm.settings import Settings
from binval_tui.model.proof.bounds import PAPER_C, paper_block_length
from binval_tui.scenario.document import Document, Variant
from binval_tui.scenario.operators import DEFAULT_OPERATOR, OPERATOR_KEYS
from binval_tui.scenario.problems import Problem, Report
from binval_tui.scenario.reading import chances
from binval_tui.scenario.reading.flags import flag
from binval_tui.scenario.reading.reader import Reading
from binval_tui.scenario.script_rules import ScriptChecker

DEFAULT_N = 24
DEFAULT_MU = 6
DEFAULT_BLOCK_LENGTH = 8


class Resolver:
    """Combines a file and flags into Settings, and reports the values that conflict.

    Where a value was refused, the rules that need it are skipped, so that one slip gives one message.
    """

    def __init__(self, reading: Reading, flags: Document, report: Report) -> None:
        self.reading = reading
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
        ScriptChecker(self.reading, self.flags, settings, self.report).check()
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

"""From a Document and flags to Settings: the defaults, and the rules that tie one value to another."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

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


class _Conflict(NamedTuple):
    """A key whose value does not go with the others, and the message that says so."""

    key: str
    message: str


class Resolver:
    """Combines a file and flags into Settings, and reports the values that conflict.

    A flag wins over the file, and the file over a default. Where a value was refused, the rules that need it are
    skipped, so that one slip gives one message. No message quotes the user's words.
    """

    def __init__(self, reading: Reading, flags: Document, report: Report) -> None:
        self.reading = reading
        self.file = reading.document
        self.flags = flags
        self.report = report

    def resolve_settings(self, seed: int) -> Settings:
        """Return the first run's settings, and check the script against them."""
        n, mu = self._resolve_sizes()
        mutation = self._resolve_mutation(n)
        block_length = self._resolve_block_length(n, mu, mutation)
        settings = self._resolve_fitness(Settings(n, mu, mutation, block_length, seed))
        ScriptChecker(self.reading, self.flags, settings, self.report).check()
        return settings

    def resolve_versus(self, first: Settings) -> Settings | None:
        """Return the second run's settings. Return None if there is no such run, or if a problem is already known."""
        variant = self.file.versus
        if "versus" in self.flags.model_fields_set:
            variant = self.flags.versus
        if variant is None or self.report.problems:
            return None
        operator_conflict = _operator_conflict(variant)
        if operator_conflict:
            self._refuse_versus(operator_conflict.message)
        mutation = _second_mutation(variant, first.mutation)
        if mutation is None:
            if not operator_conflict:  # a conflict has been reported, and explains the missing parameter
                self._refuse_versus(_missing_parameter_message(variant.operator or DEFAULT_OPERATOR))
            return None
        fitness_conflict = _fitness_conflict(variant)
        if fitness_conflict:
            self._refuse_versus(fitness_conflict.message)
        second = replace(first, mu=variant.mu or first.mu, mutation=mutation)
        second = _with_fitness_and_crossover(second, variant)
        self._check_second_run(second)
        return second

    def _check_second_run(self, second: Settings) -> None:
        misfit = second.mutation.misfit(second.n)
        if misfit:
            self._refuse_versus(f"{misfit}.")
        total_bits = second.n * second.mu
        if total_bits > limits.BITS:
            self._refuse_versus(f"n·μ is {total_bits:,}, past the limit of {limits.BITS:,}. Lower mu.")
        weights_misfit = _weights_misfit(second)
        if weights_misfit:
            self._refuse_versus(weights_misfit)

    def _refuse(self, keys: Sequence[str], message: str) -> None:
        """Report a problem at a flag for one of these keys, or else at the first of them that the file gives."""
        for key in keys:
            if key in self.flags.model_fields_set:
                self.report.problems.append(Problem(flag(key), message))
                return
        for key in keys:
            if key in self.file.model_fields_set:
                self.report.add((key,), message)
                return
        self.report.add(None, message)

    def _refuse_versus(self, message: str) -> None:
        self._refuse(["versus"], f"versus: {message}")

    def _refuse_conflicts(self, *, in_file: _Conflict | None, in_flags: _Conflict | None) -> None:
        if in_file:
            self.report.add((in_file.key,), in_file.message)
        if in_flags:
            self._refuse([in_flags.key], in_flags.message)

    def _reader_refused(self, *keys: str) -> bool:
        """Tell whether the reader refused the file's value for any of these top-level keys."""
        return any((key,) in self.reading.refused_paths for key in keys)

    def _resolve_sizes(self) -> tuple[int, int]:
        n, mu = self._given_sizes()
        if n is not None:
            total_bits = n * (mu or DEFAULT_MU)
            if total_bits > limits.BITS:
                message = f"n·μ is {total_bits:,}, past the limit of {limits.BITS:,}. Lower one."
                self._refuse(["mu", "n", "population"], message)
        # A size that was refused counts as the largest, so that no position or rank is refused because of it.
        if n is None:
            n = limits.N if self._reader_refused("n", "population") else DEFAULT_N
        if mu is None:
            mu = limits.MU if self._reader_refused("mu", "population") else DEFAULT_MU
        return n, mu

    def _given_sizes(self) -> tuple[int | None, int | None]:
        """Return n and μ as far as the rows, their own keys or the weights give them."""
        n = self.flags.n or self.file.n
        mu = self.flags.mu or self.file.mu
        population = self.file.population
        if isinstance(population, tuple):  # rows, and not the name of a start
            return self._sizes_of_rows(population, n, mu)
        weights = self.flags.weights or self.file.weights
        if n is None and weights:
            n = min(len(weights), limits.N)
        return n, mu

    def _sizes_of_rows(self, rows: tuple[str, ...], given_n: int | None, given_mu: int | None) -> tuple[int, int]:
        """Return the n and μ of the rows. Report where they differ from those given, and whether they pass a limit."""
        lengths = self._row_lengths(rows)
        n = _usual_length(list(lengths.values()), given_n)
        for index, length in lengths.items():
            if length != n:
                message = f"this row has {length:,} bits, but others have {n:,}. Make them equally long."
                self.report.add(("population", index), message)
        if given_n is not None and given_n != n:
            self._refuse_size("n", given_n, f"the rows have {n:,} bits")
        mu = len(rows)
        if given_mu is not None and given_mu != mu:
            noun = "row" if mu == 1 else "rows"
            self._refuse_size("mu", given_mu, f"the population has {mu:,} {noun}")
        if n > limits.N:
            self._refuse(["population"], f"the rows have {n:,} bits, past the limit of {limits.N:,} for n.")
        self.report.is_past_limit = n > limits.N or n * mu > limits.BITS
        return n, mu

    def _row_lengths(self, rows: tuple[str, ...]) -> dict[int, int]:
        refused_paths = self.reading.refused_paths
        return {index: len(row) for index, row in enumerate(rows) if ("population", index) not in refused_paths}

    def _refuse_size(self, key: str, size: int, contradiction: str) -> None:
        """Report a given n or μ that the rows contradict."""
        if key in self.flags.model_fields_set:
            self.report.add(("population",), f"{flag(key)} is {size:,}, but {contradiction}. Drop it, or the rows.")
        else:
            self.report.add((key,), f"{key} is {size:,}, but {contradiction}. Remove {key}, or mend the rows.")

    def _resolve_mutation(self, n: int) -> Mutation:
        self._refuse_conflicts(in_file=_operator_conflict(self.file), in_flags=_operator_conflict(self.flags))
        document_with_operator = self.flags if self.flags.operator else self.file
        operator = document_with_operator.operator or DEFAULT_OPERATOR
        given_mutation = _given_mutation(operator, self.flags, self.file)
        mutation = given_mutation or _default_mutation(operator)
        if mutation is None:
            is_already_reported = self._reader_refused(*OPERATOR_KEYS) or _operator_conflict(document_with_operator)
            if not is_already_reported:
                self._refuse(["mutation"], _missing_parameter_message(operator))
            return _stand_in_mutation()
        misfit = mutation.misfit(n)
        if misfit and not self._reader_refused(*OPERATOR_KEYS):
            cause = misfit if given_mutation else f"by default, {misfit}"
            self._refuse([mutation.key, "n", "population"], f"{cause}. {mutation.remedy(n)}")
        return mutation

    def _resolve_block_length(self, n: int, mu: int, mutation: Mutation) -> int:
        has_stray_c = self.file.c is not None and self.file.block_length != "paper"
        if has_stray_c and not self._reader_refused("block_length"):
            self.report.add(("c",), "c goes only with `block_length: paper`. Remove it, or set that.")
        length = self.flags.block_length or self.file.block_length
        if length is None:
            return min(DEFAULT_BLOCK_LENGTH, n)
        if length == "paper":
            if mutation.misfit(n):  # the operator was refused, so the paper's length cannot be computed
                return n
            return paper_block_length(n, mu, mutation, self.file.c or PAPER_C)
        # If --n makes the file's block length too long, that is no error: the block shrinks to n.
        is_meant_for_another_n = self.flags.n is not None and self.flags.block_length is None
        if length > n and not is_meant_for_another_n:
            self._refuse(["block_length"], f"block_length is {length:,}, but can be at most n = {n:,}. Lower it.")
        return min(length, n)

    def _resolve_fitness(self, settings: Settings) -> Settings:
        """Return the settings with the fitness, weights and crossover of the file and the flags."""
        self._refuse_conflicts(in_file=_fitness_conflict(self.file), in_flags=_fitness_conflict(self.flags))
        settings = _with_fitness_and_crossover(settings, self.file)
        settings = _with_fitness_and_crossover(settings, self.flags)
        misfit = _weights_misfit(settings)
        if misfit and not self._reader_refused("n", "population"):
            self._refuse(["weights", "n"], misfit)
        return settings


def _usual_length(lengths: list[int], given_n: int | None) -> int:
    """Return the given n if a row is that long, and else the commonest length."""
    if not lengths:  # every row was refused
        return given_n or limits.N
    if given_n is not None and given_n in lengths:
        return given_n
    [(commonest_length, _)] = Counter(lengths).most_common(1)
    return commonest_length


def _with_fitness_and_crossover(settings: Settings, variant: Variant) -> Settings:
    """Apply the variant's fitness, weights and crossover. Another fitness replaces the weights too."""
    if variant.crossover is not None:
        settings = replace(settings, crossover=variant.crossover)
    if variant.weights is not None:
        return replace(settings, fitness=Fitness.LINEAR, weights=variant.weights)
    if variant.fitness is None or variant.fitness == settings.fitness:
        return settings
    return replace(settings, fitness=variant.fitness, weights=None)


def _fitness_conflict(variant: Variant) -> _Conflict | None:
    """Return the conflict if the variant gives weights to a fitness that has none."""
    if variant.weights is None or variant.fitness in (None, Fitness.LINEAR):
        return None
    return _Conflict("weights", f"weights belong to a linear fitness, not to {variant.fitness}. Remove one of them.")


def _weights_misfit(settings: Settings) -> str | None:
    """Say why the weights do not fit n, or return None if they do."""
    if settings.weights is None or len(settings.weights) == settings.n:
        return None
    return f"weights has {len(settings.weights):,} numbers, but n is {settings.n:,}. Give one for each position."


def _given_mutation(operator: type[Mutation], *variants: Variant) -> Mutation | None:
    """Return the operator with its parameter from the first variant that has one."""
    for variant in variants:
        parameter = variant.parameter_of(operator)
        if parameter is not None:
            return operator.of(parameter)
    return None


def _default_mutation(operator: type[Mutation]) -> Mutation | None:
    if isinstance(operator.form, Number):  # a list of chances has no default
        return operator.of(operator.form.default)
    return None


def _stand_in_mutation() -> Mutation:
    """Return an operator with which to go on checking, once the given one has been refused."""
    mutation = _default_mutation(DEFAULT_OPERATOR)
    assert mutation is not None
    return mutation


def _missing_parameter_message(operator: type[Mutation]) -> str:
    return f"{operator.name} mutation needs {operator.key}, which has no default. Give it like {chances.EXAMPLES}."


def _second_mutation(variant: Variant, first: Mutation) -> Mutation | None:
    """Return a second run's operator. It is the first run's, unless the variant has a parameter or another name."""
    operator = variant.operator or type(first)
    given_mutation = _given_mutation(operator, variant)
    if given_mutation:
        return given_mutation
    if operator is type(first):
        return first
    return _default_mutation(operator)


def _operator_conflict(variant: Variant) -> _Conflict | None:
    """Return the conflict if the variant has a parameter of another operator than the one that it chooses."""
    chosen = variant.operator
    others = [operator for operator in variant.implied_operators if operator is not chosen]
    if chosen is None or not others:
        return None
    other = others[0]
    cause = f"{other.key} belongs to {other.name} mutation"
    if chosen in variant.implied_operators:
        return _Conflict(other.key, f"{cause}, and {chosen.key} to {chosen.name}. Keep only one operator's.")
    return _Conflict(other.key, f"{cause}, not to {chosen.name}. Use {chosen.key}, or remove one of them.")

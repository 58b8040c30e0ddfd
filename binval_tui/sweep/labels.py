"""Names that tell the operators of a sweep apart."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from itertools import zip_longest

from binval_tui.model.algorithm.mutation import Mutation
from binval_tui.model.algorithm.mutation.operator import Number
from binval_tui.scenario.scenario import as_flag


def distinct_labels(mutations: Iterable[Mutation]) -> dict[Mutation, str]:
    """Label each operator. The usual label is short, so operators that share one get more detail."""
    by_label = defaultdict[str, list[Mutation]](list)
    for mutation in set(mutations):
        by_label[mutation.label].append(mutation)
    labels: dict[Mutation, str] = {}
    for namesakes in by_label.values():
        labels.update(zip(namesakes, _detailed_labels(namesakes), strict=True))
    return labels


def _detailed_labels(namesakes: Sequence[Mutation]) -> list[str]:
    """Return a distinct label for each of these operators, which share their short label."""
    first = namesakes[0]
    if len(namesakes) == 1:
        return [first.label]
    if isinstance(first.form, Number):
        return [f"{mutation.symbol} {as_flag(mutation.parameter)}" for mutation in namesakes]
    details: list[tuple[str, ...]] = [()] * len(namesakes)  # for each operator, the chances that its label shows
    chances_by_count = zip_longest(*(mutation.parameter for mutation in namesakes), fillvalue=0.0)
    for count, chances in enumerate(chances_by_count):
        entries = [f"{count}:{as_flag(chance)}" for chance in chances]
        longer_details = [(*detail, entry) for detail, entry in zip(details, entries, strict=True)]
        tells_more_apart = len(set(longer_details)) > len(set(details))
        if tells_more_apart:
            details = longer_details
    return [f"{first.label} ({','.join(detail)})" for detail in details]

"""Names that tell the operators of a sweep apart."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from itertools import zip_longest

from binval_tui.model.algorithm.mutation import Mutation
from binval_tui.model.algorithm.mutation.operator import Number
from binval_tui.scenario.scenario import as_flag


def distinct_labels(mutations: Iterable[Mutation]) -> dict[Mutation, str]:
    """Label each operator. The usual label is short, so those that share one get more detail."""
    by_label = defaultdict[str, list[Mutation]](list)
    for mutation in set(mutations):
        by_label[mutation.label].append(mutation)
    labels: dict[Mutation, str] = {}
    for alike in by_label.values():
        labels.update(zip(alike, _told_apart(alike), strict=True))
    return labels


def _told_apart(alike: Sequence[Mutation]) -> list[str]:
    """Return a distinct label for each of these operators, which share their short label."""
    first = alike[0]
    if len(alike) == 1:
        return [first.label]
    if isinstance(first.form, Number):
        return [f"{each.symbol} {as_flag(each.parameter)}" for each in alike]
    details: list[tuple[str, ...]] = [()] * len(alike)
    chances_by_count = zip_longest(*(each.parameter for each in alike), fillvalue=0.0)
    for count, chances in enumerate(chances_by_count):
        longer = [(*detail, f"{count}:{as_flag(chance)}") for detail, chance in zip(details, chances, strict=True)]
        if len(set(longer)) > len(set(details)):  # show this count's chance only if it tells more operators apart
            details = longer
    return [f"{first.label} ({','.join(detail)})" for detail in details]

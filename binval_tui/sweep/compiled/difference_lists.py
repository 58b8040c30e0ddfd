"""Individuals as lists of differences, and what the loop in `differences` does with them.

An individual is kept as a base, which is one of the strings of the start, and a short list of its differences from
that base. Soon all have the same base, and now and then it is moved to the median individual.

The list runs from the left, and ends with 0. A difference at position p is n − p where the individual has the 1, and
p − n where the base has it. So two lists on one base compare, entry by entry, as their strings do. Clones share a list.
"""

from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from binval_tui.model.algorithm.stream import RandomWords
from binval_tui.sweep.compiled.compiler import Integers, ShortIndices, U, inlined, memmove, signed
from binval_tui.sweep.compiled.population import bit, flip

Lists: TypeAlias = NDArray[np.int32]

# All below is inlined into the loop, and tuned with it. It counts with comparisons where it could branch.


@inlined
def compare(bases: RandomWords, lists: Lists, base_of: ShortIndices, a: int, b: int, n: int) -> int:
    """Compare two individuals. The result is n − p if a wins at position p, p − n if b does, and else 0."""
    i = j = U(0)
    if base_of[a] == base_of[b]:
        while lists[a, i] == lists[b, i] and lists[a, i] != 0:
            i += U(1)
        difference = signed(lists[a, i] if abs(lists[a, i]) > abs(lists[b, i]) else -lists[b, i])
    else:
        difference = position = 0
        while difference == 0 and position < n:
            a_differs = abs(lists[a, i]) == n - position
            b_differs = abs(lists[b, j]) == n - position
            a_bit = bit(bases, base_of[a], position) ^ a_differs
            b_bit = bit(bases, base_of[b], position) ^ b_differs
            difference = (a_bit - b_bit) * (n - position)
            i += U(a_differs)
            j += U(b_differs)
            position += 1
    return int(difference)


@inlined
def leading_ones(bases: RandomWords, lists: Lists, base_of: ShortIndices, individual: int, ones: int, n: int) -> int:
    """Count an individual's leading ones, going on from the count `ones`, which is already known."""
    i = U(0)
    while ones < n:
        while abs(lists[individual, i]) > n - ones:
            i += U(1)
        # The bit is 0 if the base has a 1 and the list differs there, or the base has a 0 and the list does not.
        if bit(bases, base_of[individual], ones) == (abs(lists[individual, i]) == n - ones):
            break
        ones += 1
    return ones


@inlined
def mutate(
    bases: RandomWords,
    lists: Lists,
    lengths: Integers,
    longest_length: int,
    base: int,
    parent: int,
    child: int,
    flips: Integers,
    flip_count: int,
) -> bool:
    """Write the child's list. Return whether the first flip is a gain."""
    i = length = U(0)
    is_gain = False
    for index in range(flip_count):
        entry = len(flips) - flips[U(index)]
        while abs(lists[parent, i]) > entry:
            lists[child, length] = lists[parent, i]
            i += U(1)
            length += U(1)
        base_bit = bit(bases, base, flips[U(index)])
        differs = abs(lists[parent, i]) == entry
        # The parent has a 0 here if its list differs from a 1 of the base, or agrees with a 0.
        is_gain |= index == 0 and base_bit == differs
        lists[child, length] = -entry if base_bit else entry
        # Flipping a difference removes it: the parent's entry is skipped, and the one just written is overwritten.
        i += U(differs)
        length += U(not differs)
    # This copies more than is needed, as a steady length is faster.
    _copy(lists[parent, i:], lists[child, length:], longest_length + 1)
    lengths[child] = signed(length) + lengths[parent] - signed(i)
    return is_gain


@inlined
def move_base(
    bases: RandomWords,
    lists: Lists,
    lengths: Integers,
    base_of: ShortIndices,
    user_counts: ShortIndices,
    median: int,
    n: int,
) -> int:
    """Make the median individual the base of all who share its base. Return the length of the longest list."""
    base = base_of[median]
    longest_length = 0
    median_copy = len(user_counts)  # the first spare list
    old_copy = median_copy + 1
    _copy(lists[median], lists[median_copy], lengths[median] + 1)
    for index in range(lengths[median]):
        flip(bases, base, n - abs(lists[median_copy, index]))
    for individual in range(len(user_counts)):
        if user_counts[individual] and base_of[individual] == base:
            _copy(lists[individual], lists[old_copy], lengths[individual] + 1)
            i = j = length = U(0)
            while lists[old_copy, i] != 0 or lists[median_copy, j] != 0:
                old_entry = lists[old_copy, i]
                median_entry = lists[median_copy, j]
                lists[individual, length] = old_entry if abs(old_entry) > abs(median_entry) else -median_entry
                i += U(abs(old_entry) >= abs(median_entry))
                j += U(abs(old_entry) <= abs(median_entry))
                length += U(old_entry != median_entry)  # a difference that both have is none any more
            lists[individual, length] = 0
            lengths[individual] = length
        longest_length = max(longest_length, lengths[individual] if user_counts[individual] else 0)
    return longest_length


@inlined
def _copy(source: Lists, target: Lists, count: int) -> None:
    memmove(target.ctypes.data, source.ctypes.data, U(count * source.itemsize))

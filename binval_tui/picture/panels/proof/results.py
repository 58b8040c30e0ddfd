"""The results that stay in sight while later lines use them, in the order of their proofs."""

from collections.abc import Sequence

from binval_tui.picture.parts import KnownResult

CLONES = KnownResult("Clones are common", r"$p_\mathrm{clone} = \Omega(1)$")
SAFETY = KnownResult("Flips are often safe", r"$p_\mathrm{safe} = \Omega(1)$")
GAINS = KnownResult("P[safe flip in S]", r"$\ge c_1|S|/n$")
HITS = KnownResult("E[flips in S]", r"$\le c_2|S|/n$")
SUCCESS = KnownResult("A spread succeeds", r"$P \ge (e\mu)^{-C}$")
FLIP_PHASE = KnownResult("A flip phase takes", r"$\le n/(c_1k)$")
SPREAD_PHASE = KnownResult("A spread phase takes", r"$O(\mu\log\mu)$")
DRIFT = KnownResult("k falls on average by", r"$\ge \delta$")
TRIES = KnownResult("Macro steps for a bit", r"$\le 1/\delta$")
BLOCK = KnownResult("A block takes 1/δ times", r"$O(n\log n + n'\mu\log\mu)$")
OF_THE_PROOF = (CLONES, SAFETY, GAINS, HITS, SUCCESS, FLIP_PHASE, SPREAD_PHASE, DRIFT, TRIES, BLOCK)

A_SPREAD = KnownResult("A spread takes", r"$\mu\log\mu$")
A_WAIT = KnownResult("One bit waits", "$n$")
ALL_WAITS = KnownResult("A block waits", r"$n\log n'$")
A_LENGTH = KnownResult("A block may have", r"$n/(\mu\log\mu)$ bits")
A_BLOCK = KnownResult("A block takes", r"$n\log n$")
OF_THE_IDEA = (A_WAIT, A_SPREAD, ALL_WAITS, A_LENGTH, A_BLOCK)


def before(result: KnownResult, *used: KnownResult) -> Sequence[KnownResult]:
    """Return the results that are proved before `result`, and mark those in `used`."""
    return up_to(result, *used)[:-1]


def up_to(result: KnownResult, *used: KnownResult) -> Sequence[KnownResult]:
    """Return the results up to and including `result`, and mark those in `used`."""
    order = OF_THE_PROOF if result in OF_THE_PROOF else OF_THE_IDEA
    known = order[: order.index(result) + 1]
    return [each._replace(is_used=each in used) for each in known]

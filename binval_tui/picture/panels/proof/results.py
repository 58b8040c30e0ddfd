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
_PROOF_RESULTS = (CLONES, SAFETY, GAINS, HITS, SUCCESS, FLIP_PHASE, SPREAD_PHASE, DRIFT, TRIES, BLOCK)

# The page on the idea of the proof has results of its own, without constants.
IDEA_SPREAD = KnownResult("A spread takes", r"$\mu\log\mu$")
IDEA_WAIT = KnownResult("One bit waits", "$n$")
IDEA_BLOCK_WAIT = KnownResult("A block waits", r"$n\log n'$")
IDEA_LENGTH = KnownResult("A block may have", r"$n/(\mu\log\mu)$ bits")
IDEA_BLOCK = KnownResult("A block takes", r"$n\log n$")
_IDEA_RESULTS = (IDEA_WAIT, IDEA_SPREAD, IDEA_BLOCK_WAIT, IDEA_LENGTH, IDEA_BLOCK)


def results_before(result: KnownResult, used: Sequence[KnownResult] = ()) -> Sequence[KnownResult]:
    """Return the results that are proved before `result`, and mark those in `used`."""
    return results_up_to(result, used)[:-1]


def results_up_to(result: KnownResult, used: Sequence[KnownResult] = ()) -> Sequence[KnownResult]:
    """Return the results up to and including `result`, and mark those in `used`."""
    order = _PROOF_RESULTS if result in _PROOF_RESULTS else _IDEA_RESULTS
    known_results = order[: order.index(result) + 1]
    return [known_result._replace(is_used=known_result in used) for known_result in known_results]

"""The paper's terms. The help, the web page and a click on the status all take their definitions from here."""

from enum import StrEnum

from binval_tui.model.algorithm.settings import Settings


class Term(StrEnum):
    POPULATION = "population"
    BINVAL = "BinVal"
    FITNESS = "fitness"
    GENERATION = "generation"
    MUTATION = "mutation"
    CROSSOVER = "crossover"
    SEED = "seed"
    FIXATED = "fixated"
    BLOCK = "block"
    K = "k"
    FLIP_PHASE = "flip phase"
    SPREAD_PHASE = "spread phase"
    Q = "q"
    CARRIERS = "carriers"
    MACRO_STEP = "macro step"
    FAILURE = "failure"
    OPTIMUM = "optimum"
    DONE = "done"


# In the order in which a newcomer needs them.
TERMS = {
    Term.POPULATION: "The μ strings of n bits in the grid. Rank 1 is the fittest.",
    Term.BINVAL: "The fitness of a string: its value as a binary number. A bit outweighs all bits to its right.",
    Term.FITNESS: "The sum of the weights of a string's ones. Strings that are equally fit rank as binary numbers.",
    Term.GENERATION: "One round. A random parent has an offspring, which replaces the worst string if it ranks higher.",
    Term.MUTATION: "The offspring is a copy of its parent, in which some random bits may flip.",
    Term.CROSSOVER: "With this probability there is no mutation, and each bit comes from the parent or a random mate.",
    Term.SEED: "The number that fixes all random choices of a run.",
    Term.FIXATED: "A bit is fixated if every string has a 1 there.",
    Term.BLOCK: "A stretch of n′ bits. The current block is the first that is not wholly fixated.",
    Term.K: "How many bits of the current block are not fixated.",
    Term.FLIP_PHASE: "All strings agree on the current block, and wait for a mutation to find a new 1 there.",
    Term.SPREAD_PHASE: "The strings differ on the current block, so a 1 that some have can spread to the others.",
    Term.Q: "In a spread phase, the leftmost bit on which they differ.",
    Term.CARRIERS: "The strings that have a 1 at q.",
    Term.MACRO_STEP: (
        "One try to fixate a bit: a spread phase, with any flip phase before it. It ends in q's fixation or a failure."
    ),
    Term.FAILURE: (
        "An interference (a new 1 gets in, left of q) or a destruction (the current block loses a fixated bit)."
    ),
    Term.OPTIMUM: "The string of all ones. Experiments count the generations until it first appears.",
    Term.DONE: "Every string is the optimum, and the run has ended.",
}

# What the ordinary screen says beside the grid and the lamps.
PLAIN_WORDS = {
    Term.POPULATION: "best first",
    Term.FLIP_PHASE: "find a 1",
    Term.SPREAD_PHASE: "pass it on",
    Term.DONE: "all are optimal",
}

_PROOF_TERMS = {
    Term.BINVAL,
    Term.BLOCK,
    Term.K,
    Term.FLIP_PHASE,
    Term.SPREAD_PHASE,
    Term.Q,
    Term.CARRIERS,
    Term.MACRO_STEP,
    Term.FAILURE,
}


def terms_of(settings: Settings) -> dict[str, str]:
    """Return the definitions of the terms that apply to a run with these settings."""
    omitted_terms = {Term.FITNESS} if settings.has_phases else set(_PROOF_TERMS)
    if not settings.crossover:
        omitted_terms.add(Term.CROSSOVER)
    definitions: dict[str, str] = {}
    for term, meaning in TERMS.items():
        if term is Term.MUTATION:  # the operator explains its own parameter
            definitions[settings.mutation.symbol] = settings.mutation.wording.definition
        elif term not in omitted_terms:
            definitions[term] = meaning
    return definitions

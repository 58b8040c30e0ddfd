"""The paper's terms, as the help and the web page explain them."""

TERMS = {
    "BinVal": "A string read as a binary number. Position 1 is the leftmost bit, and outweighs all the rest.",
    "rank": "Rank 1 is the fittest. An offspring is accepted if it ranks strictly above the worst.",
    "fixated": "A position at which every individual has a 1.",
    "block": "n′ positions in a row. The current block is the first that is not wholly fixated.",
    "k": "The positions of the current block that are not fixated.",
    "flip phase": "All individuals agree on the current block, and wait for a new 1 there.",
    "spread phase": "They disagree on it. q is the leftmost position with both a 0 and a 1.",
    "carriers": "The individuals with a 1 at q.",
    "macro step": "One attempt to fixate a bit: a spread phase, and any flip phase before it.",
    "failure": "An interference or a destruction. In a spread phase it ends the macro step.",
}

"""The small scenarios that the pictures show."""

N = 24
MU = 5
BLOCK_LENGTH = 8
SEED = 13  # the first block has both kinds of failure, and its macro steps end well apart
FIRST_BLOCK_DONE = 81
IN_THE_LAST_BLOCK = 280
TOUR = "first-run"  # by its name, since a copy of its text is no tour


def seeded(view, generation):
    """Return the seeded run, with a stop at this generation."""
    return f"""
title: A seeded run
n: {N}
mu: {MU}
block_length: {BLOCK_LENGTH}
seed: {SEED}
script:
  - {{run: {generation}, view: {view}}}
"""


BY_HAND = """
title: Moves by hand
block_length: 4
seed: 1
population:
  - 1111 0010 0110
  - 1111 0010 0110
  - 1111 0010 0110
script:
  - {parent: 1, flip: [6], expect: flip, say: Bit 6 starts to spread.}
  - {parent: 3, flip: [5, 11], ask: "Is it accepted?", expect: interference, say: Bit 5 overtakes it.}
"""

LARGE = """
title: A large run
n: 200
mu: 20
block_length: 8
seed: 1
script:
  - {run: 4000}
"""

BOARD = r"""
title: A board
seed: 1
script:
  - say: Text stays text, as in x[i] and <b>.
    board: |
      Recall that $H_m \le \ln m + 1$.
      So a block of $n'$ bits waits
        $\sum_{k=1}^{n'} \frac{n}{k} = O(n \log n')$.
"""

title: At the paper's scale
description: >-
  A thousand bits and fifty individuals: the same phases, seen from far away.
n: 1000
mu: 50
chi: 1
block_length: 20
seed: 1
script:
  - say: Each cell stands for many bits, and its shade is their share of ones. z zooms in as far as single digits.
  - until: fixation
    expect: fixation
    say: Bit 1 is fixated after 39 generations. Right of the block, the population is still mostly noise.
  - until: flip
    expect: flip
    say: By the first flip, the rows are near copies of each other. Spreading a mutation spreads its whole string.
  - until: destruction
    expect: destruction
    say: A destruction, just as with three individuals. A block of 20 is far longer than the proof would dare.
  - until: block
    expect: block
    say: The first of the 50 blocks has taken about 4,000 generations.
  - run: 40001
    expect: rejected
    say: The finished part grows from the left. More and more offspring lose a bit in it, and are rejected.
  - until: optimum
    expect: optimum
    say: The first optimum comes after about 3·μ·n generations, far below the bound of order μ·log μ·n·log n.
  - until: done
    expect: block
    say: Is the factor log μ real? That is open. `binval-tui sweep --paper` repeats the paper's experiments on it.

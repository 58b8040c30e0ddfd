title: A run with n = 1000 and μ = 50
description: >-
  A thousand bits and fifty individuals: the same phases, seen from far away.
n: 1000
mu: 50
chi: 1
block_length: 20
seed: 1
script:
  - say: Fifty strings of 1,000 bits. A row stands for many strings, and a shade for the share of ones.
    hint: z changes the zoom.
  - until: fixation
    expect: fixation
    say: Bit 1 is fixated after 39 generations. Right of the block, the population is still mostly noise.
  - until: flip
    expect: flip
    say: When the first flip phase ends, the strings are near copies. Spreading a mutation spreads its whole string.
  - until: destruction
    expect: destruction
    say: A destruction, just as with three individuals. A block of 20 is far longer than the proof would dare.
  - until: block
    expect: block
    say: The first of the 50 blocks has taken about 4,000 generations.
  - run: 40001
    expect: rejected
    say: >-
      The finished part grows from the left. More and more offspring lose a bit in it, as this one does at >, and are
      rejected.
  - until: optimum
    expect: optimum
    say: >-
      The first optimum comes after about 3·μ·n generations. The drift lemma gives nothing at this size, and the older
      bound for n′ = 1 is 22 times that.
  - until: done
    expect: block
    view: history
    hide: [blocks, settings, caption, bounds]
    say: >-
      At the size of the authors' experiments, the front is almost a straight line. This run takes about 3μn
      generations.
    notes: >-
      The theorem's μ log μ · n log n is an upper bound, and real runs are much faster. The proof ignores all progress
      right of the current block, and charges every block for its last zero.

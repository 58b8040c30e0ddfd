title: Its reach
description: For a large μ, blocks of one bit are enough.
n: 1000
mu: 300
block_length: 1
seed: 1
script:
  - title: For a large μ, one bit at a time is enough
    hide: [phase, k, macro-steps, generation, settings, caption, bounds]
    view: large-mu
    reveal: 4
    say: Once μ log μ is of the order of n, blocks shrink to one bit. But then n² adds only a constant factor.
    notes: >-
      Once μ log μ is of the order of n, our blocks would be shorter than a bit. A block of one bit has no place left
      of q and no fixated bit, so nothing can fail. Each bit takes one wait and one spread. This bound is by Krejca,
      Neumann and Witt.

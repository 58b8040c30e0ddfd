title: n = 100,000, μ = 10
description: The proof's bound against the block length is a U.
n: 100000
mu: 10
block_length: 137
seed: 1
script:
  - title: The best bound lies in between
    hide: [phase, k, macro-steps, generation, settings, caption, bounds]
    view: idea
    reveal: 7
    say: >-
      Our bound pays for waits on the left, and for failures on the right. We take a small constant times n/(μ log μ).
    notes: >-
      This is the proof's bound with all its constants, for 10 strings of 100,000 bits. Those constants are cautious, so
      the best length is a small fraction of n/(μ ln μ), which is 4,343 here. Only the order matters for the theorem.

title: n = 3,000, μ = 12, n′ = 4
description: The drift δ beside the macro steps of many runs.
n: 3000
mu: 12
block_length: 4
seed: 1
script:
  - title: Many runs agree, with room to spare
    hide: [phase, k, macro-steps, generation, settings, caption, bounds]
    view: drift-lemma
    reveal: 7
    say: >-
      The real fall is far above δ. A whole run has few macro steps, since most blocks are all ones when their turn
      comes.
    notes: >-
      These are all macro steps of 50 whole runs. The lemma bounds the mean of each step from any population, and an average
      over many steps can only illustrate that. The gap is mostly p_safe, which counts a gain with any other flip as
      lost.

title: n = 300, μ = 20, n′ = 60
description: In a long block, many flips land during one spread.
n: 300
mu: 20
block_length: 60
seed: 1
script:
  - title: Long blocks fail too often
    hide: [phase, k, macro-steps, settings, caption, bounds]
    run: 7089
    view: rain
    say: >-
      Each dot is a flip, newest on top. In this part of a spread, many hit the long block. Four destroy bits: four
      failed tries.
    notes: >-
      About one flip falls in each generation, anywhere in the string. Only a flip in the band can make a spread fail.
      Most hits are rejected or harmless, but the proof counts them all. Beside the rain are the carriers, on the same
      time axis. They are orange in the tries that failed, and yellow in the one under way.

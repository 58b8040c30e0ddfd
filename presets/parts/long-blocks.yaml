title: The idea (n = 300, μ = 20, n′ = 60)
description: In a long block, many flips land during one spread.
n: 300
mu: 20
block_length: 60
seed: 1
script:
  - run: 5706
    view: rain
    hide: [settings, caption, bounds]
    say: >-
      Meanwhile, about one flip falls per generation. Here are μ log μ generations of them. Only hits on the block can
      cause a failure.
    notes: >-
      Each dot is a flip, at its position, whether or not its offspring was accepted. The band is the current block,
      and beside it the carriers grow. Only the hit at bit 120, marked D, did harm, but the proof counts them all. In so
      wide a block a macro step often fails, which spoils our bound and not the run.

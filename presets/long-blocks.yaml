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
      Meanwhile, about one flip falls in each generation. Here are μ log μ generations of them. Each hit on this wide
      block risks a failure.
    notes: >-
      Each dot is a flip, at its position, whether or not its offspring was accepted. The band is the current block.
      With this many hits, a spread often fails.

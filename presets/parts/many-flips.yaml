title: Its reach (n = 60, χ = 3)
description: A mutation rate of χ/n costs only a factor exp(χ).
n: 60
mu: 4
chi: 3
block_length: 20
seed: 1
script:
  - title: A higher mutation rate only wastes time
    hide: [phase, k, macro-steps, generation, settings, caption, bounds]
    view: large-chi
    reveal: 5
    say: >-
      With χ flips on average, cut the string into χ parts. A part idles whenever a finished one is hit. That costs
      exp(χ).
    notes: >-
      Let each bit flip with probability χ/n, and cut the string into ⌈χ⌉ parts. On average, each sees at most about
      one flip in a generation, so the theorem applies to it. It has only n/χ bits, so the parts together cost no factor
      χ. A flip left of the current part is sure to be rejected, so that generation is idle. At least a share of about
      exp(−χ) is not idle. Using the lemmas directly would cost about exp(4χ).

title: n = 18, χ = 3
description: A mutation rate of χ/n costs at most a factor of about exp(χ).
n: 18
mu: 3
chi: 3
block_length: 6
seed: 1
script:
  - title: A higher mutation rate costs at most exp(χ)
    hide: [phase, k, macro-steps, generation, settings, caption, bounds]
    view: large-chi
    reveal: 5
    say: >-
      At rate χ/n, take χ parts, each expecting one flip. Flips in finished parts leave generations idle: at worst, all
      but about one in exp(χ).
    notes: >-
      Cut the string into χ parts, here 3. Each sees about one flip in a generation, so the theorem applies to it. An
      offspring with a flip left of the current part is sure to be rejected. That wastes time, but does no other harm.

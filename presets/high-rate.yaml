title: A high mutation rate
description: >-
  With χ = 3 most offspring break a finished block. A coupling shows that this only wastes time.
n: 18
mu: 3
chi: 3
block_length: 6
seed: 1
script:
  - say: With χ = 3, an average offspring has three flips, and only 4% are clones. The lemmas were proved for χ ≤ 1.
  - run: 1
    expect: destruction
    say: Trouble at once, a destruction. Yet a block of 6 bits sees only one flip on average, which is χ′ = 1.
  - until: block
    expect: block
    view: coupling
    say: >-
      A second EA runs on the 6 bits of block 1 alone, with the same parents and the same flips there. It has kept
      pace in every generation.
  - run: 1
    expect: rejected
    view: coupling
    say: >-
      Block 2 gets its own small EA. When a flip lands in block 1, as here, the offspring is sure to be rejected,
      and the small EA idles.
  - until: interference
    expect: interference
    view: coupling
    say: Otherwise the two move as one. Even this interference happens in both.
  - until: block
    expect: block
    view: coupling
    say: They finish together. The share of idle steps is close to p_idle, the chance of a flip further left.
  - until: fixation
    expect: fixation
    view: split
    say: So split the string into ⌈χ⌉ = 3 parts. Each is a lazy EA with χ′ = 1, for which the lemmas hold.
  - until: done
    expect: block
    view: split
    say: The last part idles most. At worst that costs the factor (1−χ/n)^(−n), about e^χ, and nothing else changes.

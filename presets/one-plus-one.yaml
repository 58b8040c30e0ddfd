title: The (1+1) EA
description: >-
  With μ = 1 there is nobody to spread to: every gain is fixated at once.
block_length: 4
seed: 1
population:
  - 1111 0011 0110
script:
  - title: A single string always agrees with itself
    say: A single string is both the best and the worst. Each of its ones is fixated, and it always agrees with itself.
  - title: A lone loss is rejected
    parent: 1
    flip: [7]
    expect: rejected
    say: The offspring meets its own parent, so a lone loss is always rejected.
  - title: With μ = 1 a gain is fixated at once
    parent: 1
    flip: [6]
    expect: [flip, fixation]
    ask: Bit 6 is gained. How long will the spread phase last?
    say: There is none. The flip is also a fixation, and ends a macro step. So nothing can interfere.
  - title: A gain can still destroy
    parent: 1
    flip: [5, 7, 8]
    expect: [flip, fixation, destruction]
    ask: This offspring gains one bit and loses two. Is it accepted?
    say: Yes, the leftmost flip decides. Destruction remains, but needs a gain in the very same move.
  - title: Losses right of the block end nothing
    until: block
    expect: block
    say: Block 2 is finished. The two bits lost further right are collateral, and end nothing.
  - title: One string needs n log n generations
    until: done
    expect: [block, optimum]
    say: >-
      The first optimum ends the run. The classic bound is about e·n·ln n. The paper's bound starts at μ = 2, and has
      a further factor μ·log μ.

title: The (1+1) EA
description: >-
  With μ = 1 there is nobody to spread to: every gain is fixated at once.
block_length: 4
seed: 1
population:
  - 1111 0011 0110
script:
  - say: A single string is both the best and the worst. Each of its ones is fixated, and it always agrees with itself.
  - {parent: 1, flip: [7], expect: rejected, say: "The offspring meets its own parent, so a lone loss is always rejected."}
  - parent: 1
    flip: [6]
    expect: [flip, fixation]
    ask: Bit 6 is gained. How long will the spread phase last?
    say: There is none. The flip is also a fixation, and ends a macro step. So nothing can interfere.
  - parent: 1
    flip: [5, 7, 8]
    expect: [flip, fixation, destruction]
    ask: This offspring gains one bit and loses two. Is it accepted?
    say: Yes, the leftmost flip decides. Destruction remains, but needs a gain in the very same move.
  - until: block
    expect: block
    say: Block 2 is finished. The two bits lost further right are collateral, and end nothing.
  - until: done
    expect: [block, optimum]
    say: >-
      Here the two runtimes are one. The classic bound is about e·n·ln n. The paper's lemmas start at μ = 2, and cost
      a further factor μ·log μ.

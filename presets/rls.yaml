title: No clones
description: >-
  With p = 0 every offspring differs from its parent, so a mutation can spread only by changing something else.
mutation: zero-one
p: 0
block_length: 4
seed: 1
population:
  - 1111 1011 1111
  - 1111 1011 1111
  - 1111 1011 1111
script:
  - title: With p = 0 there are no clones
    say: With p = 0 there is exactly one flip each time, as in randomised local search. Only bit 6 is missing.
  - title: The first optimum has to spread
    parent: 1
    flip: [6]
    expect: [flip, optimum]
    say: The first optimum. With clones the rest would be quick.
  - title: Without clones, spreading costs bits
    parent: 1
    flip: [11]
    expect: collateral
    ask: The optimum is chosen as the parent. Can its offspring be optimal?
    say: No, it must lose a bit. This one is accepted, so q spreads, but at the cost of bit 11.
  - title: A fixation can destroy
    parent: 1
    flip: [8]
    expect: [fixation, destruction]
    say: The last carrier costs bit 8, inside the block. Bit 6 is fixated, yet the macro step fails and k stays 1.
  - title: The damage needs a flip of its own
    parent: 3
    flip: [8]
    expect: [fixation, block]
    say: A second optimum needs the one right flip in a damaged string.
  - title: Without clones, a condition fails
    view: operator
    say: An operator that never clones is not conservative.
  - title: The run ends, but the proof is silent
    until: done
    expect: block
    say: >-
      The run ends all the same. But the spread lemma divides by p_clone, so the proof says nothing here: the paper
      leaves this case open.

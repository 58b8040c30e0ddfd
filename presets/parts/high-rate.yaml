title: A high mutation rate
description: >-
  With χ = 3 most offspring break a finished block. A coupling shows that this only wastes time.
n: 18
mu: 3
chi: 3
block_length: 6
seed: 1
script:
  - say: >-
      Standard mutation flips each bit with probability χ/n. Here χ = 3, and only 4% of the offspring are clones. Used
      directly, our lemmas would pay about exp(4χ) for that. A coupling pays exp(χ).
  - run: 1
    expect: destruction
    say: This offspring has six flips. Three fall in block 1, and one of them destroys. On average, a block gets one flip.
  - run: 28
    view: coupling
    say: >-
      A second EA runs on the 6 bits of block 1 alone, with the same parents and the same flips there. It has kept
      pace in every generation.
  - run: 2
    expect: rejected
    say: Block 1 is finished now. This offspring flips bit 6 in it, so it is rejected, whatever else it does.
  - view: coupling
    say: Block 2 has a small EA of its own. In that same generation, it idles.
  - until: interference
    expect: interference
    view: coupling
    say: Otherwise the two move as one. Even this interference happens in both.
  - run: 225
    view: coupling
    say: The share of idle steps is close to the chance of a flip left of the block.
  - {view: large-chi, reveal: 1}
  - {view: large-chi, reveal: 2}
  - {view: large-chi, reveal: 3}
  - {view: large-chi, reveal: 4}
  - {view: large-chi, reveal: 5}
  - until: done
    expect: block
    view: split
    say: Here the ⌈χ⌉ = 3 parts are our three blocks. The last idles most, and still ends together with its lazy EA.

title: n = 300, μ = 20
description: The longer the blocks, the less the proof has to wait.
n: 300
mu: 20
block_length: 12
seed: 1
script:
  - title: In a block, waiting gets cheap
    hide: [phase, macro-steps, generation, settings, caption, bounds]
    view: idea
    reveal: 4
    say: >-
      While waiting, all strings share the block's k zeros, so a wait takes n/k. If nothing fails, each halving of k
      takes about n.
    notes: >-
      Here n is 300. The grey bars are what one bit at a time would pay. The sum of the 1/k is about ln n′, and that is
      where the theorem's log n will come from. So why not take the whole string as one block?
  - title: Short blocks wait too long
    view: idea
    reveal: 5
    say: Each block may wait n for its last zero, however short it is. So our bound wants few blocks, and long ones.
    notes: >-
      This curve adds up the waits of all blocks, as if no spread ever failed. At the left end is the n² of one bit at a
      time. At the right end, a single block would wait only n log n.

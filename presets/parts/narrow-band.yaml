title: n = 300, μ = 20, n′ = 5
description: Blocks of n/(μ log μ) bits, and the product that they give.
n: 300
mu: 20
block_length: 5
seed: 1
script:
  - title: A short block gets few flips
    hide: [phase, k, macro-steps, settings, caption, bounds]
    run: 7089
    view: rain
    say: >-
      The same flips and losses, but none in this block. A spread sees O(μ log μ) flips, so n/(μ log μ) bits expect
      O(1).
    notes: >-
      This is the heart of the proof. Only the band has changed, and n/(μ ln μ) is 5 here. We see only 60 generations,
      and most spreads take longer. Still, each has a constant chance to see no flip in its block at all.
  - title: Up to n/(μ log μ) bits, most tries succeed
    view: idea
    reveal: 6
    say: >-
      Each marker is this same run, cut into other blocks. Most hits are harmless. The vertical line only marks the
      order that we choose.
    notes: >-
      With blocks of 5 bits, 70 of the run's 79 tries succeed. With 60 bits, only 164 of 362 do. Few hits also mean few
      lost bits. So with short blocks, a bit needs only a constant number of tries on average.
  - title: Blocks belong to the proof, not to the run
    until: done
    view: history
    say: >-
      The run itself has no blocks. To illustrate, take 60 blocks of 5 bits. The proof's small constant would leave only
      single bits here.
    notes: >-
      That is n divided by n/(μ log μ). Another block length would give the very same run, and only another account of
      it. Our bound needs short blocks, and the algorithm does not. What remains is the time for one block.
  - title: One block takes O(n log n)
    view: idea
    reveal: 8
    say: >-
      Waits total O(n log n), and spreads O(n). In short blocks, a try nets Ω(1) bits on average, so failures cost a
      constant factor.
    notes: >-
      The budget runs from k = 5 down to 0, with the constants of the lemmas. The spreads take μ log μ for each of
      n/(μ log μ) bits, which is n. Failures multiply the whole by a constant, and the picture leaves that out.
  - title: μ log μ blocks of n log n each give the theorem
    view: idea
    reveal: 9
    say: >-
      This budget only illustrates: it omits failures and the small constant. The earlier bound's n² is gone, which
      matters more as n grows.
    notes: >-
      Compare this with one bit at a time, where the budget was more than 300,000. This one leaves out the constant
      factor for failures. The real run is faster still, since a block is partly solved when its turn comes.
  - title: Each of the four factors has its reason
    view: idea
    reveal: 10
    notes: >-
      A spread takes μ log μ, so a block may have n/(μ log μ) bits, so there are μ log μ blocks. In each, the waits n/k
      add up to at most n log n. Let the room say this back to you. If your 45 minutes are up, press J and jump to the
      summary.

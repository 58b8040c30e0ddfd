title: The idea (n = 300, μ = 20, n′ = 5)
description: The whole proof in pictures, with hardly a formula.
n: 300
mu: 20
block_length: 5
seed: 1
script:
  - run: 3443
    view: macro-steps
    hide: [settings, caption, bounds]
    say: >-
      With i carriers, another takes about μ/i generations. So a doubling takes about μ, and a spread, with log μ
      doublings, about μ log μ.
    notes: >-
      This is a block of a larger run, with one wait and one spread. The wedge starts slowly and ends steeply. It
      takes 114 generations, and μ ln μ is 60. A carrier is the parent with probability i/μ, so i more carriers take
      of the order of μ generations.
  - run: 2263
    view: rain
    say: >-
      The same flips, and a narrow block. Of μ log μ flips on n positions, a block of n/(μ log μ) bits catches about
      one.
    notes: >-
      The run is the same, but the harmful hit now lies outside the band. Our bound needs blocks this narrow, so that a
      spread has a constant chance to see no flip in its block at all. Here n/(μ ln μ) is 5.
  - view: success
    say: >-
      Many hits are harmless. For blocks up to n/(μ log μ), most macro steps succeed and little is lost. So a bit
      needs few tries.
    notes: >-
      Each dot counts the macro steps of this same run, with another n′. Right of the dotted line, failures grow, and
      they take over near n′ = 50. Few flips in the block also mean few lost bits, which the proof will bound. The run
      does not change with n′. Only our account of it does.
  - run: 767
    view: macro-steps
    say: >-
      With k zeros, we wait about n/k. That sums to at most n log n. And n′ spreads of μ log μ add only n.
    notes: >-
      This is another block, with three zeros. Look at the long blue line for the last of them. The block's spreads
      take μ log μ for each of n/(μ log μ) bits, which is only n in all. So a block costs O(n log n).
  - until: done
    view: history
    say: >-
      Blocks of n/(μ log μ) bits: that makes μ log μ blocks, here 60, finished in turn. Shorter blocks would only be
      more.
    notes: >-
      Our bound charges at least n for every block, however short it is. So we want as few blocks as we can, and the
      rain tells us how long our bound lets them be.
  - view: theorem
    reveal: 5
    say: μ log μ is the length of a spread, and so the number of blocks. n log n is the waiting within one block.
    notes: >-
      That is the whole idea. The factor μ log μ is the length of a spread, which became the number of blocks. The
      factor n is the wait for one given bit, and log n comes from summing over k.

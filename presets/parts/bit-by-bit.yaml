title: n = 300, μ = 20
description: One wait and one spread for each bit prove only a bound with a term n².
n: 300
mu: 20
block_length: 1
seed: 1
script:
  - title: A bit costs a wait and a spread
    hide: [blocks, phase, k, macro-steps, settings, caption, bounds]
    run: 8374
    view: idea
    reveal: 1
    say: One bit of a real run, with 20 strings of 300 bits. After a long wait, the carriers multiply ever faster.
    notes: >-
      Time goes to the right, and the height is the number of carriers. This wait took 335 generations, and the spread
      127. The wait is of the order of n, since one given bit must flip.
  - title: A spread takes μ log μ generations
    view: idea
    reveal: 2
    say: With i carriers, one is the parent every μ/i generations. So each doubling takes about μ, and there are log μ doublings.
    notes: >-
      The bars from 1 to 2, from 2 to 4 and from 4 to 8 each add up to about μ. Only a constant share of the offspring
      are clones, which the O hides. Remember this μ log μ, since it is the first half of the theorem.
  - title: Bit by bit, our bound has a term n²
    until: done
    view: idea
    reveal: 3
    say: >-
      We budget each bit a wait and a spread, times e for unwanted flips. In fact, many bits are fixated before the
      front arrives.
    notes: >-
      The straight line is our budget, with its constants, and the steep curve is the real front. The fault lies in
      our proof, which waits for one particular bit and ignores all others. This bound is by Krejca, Neumann and Witt.

title: A first run
description: >-
  One whole run as the proof sees it: block by block, in flip and spread phases, with both kinds of failure on the way.
n: 24
mu: 6
chi: 1
block_length: 6
seed: 775
script:
  - say: >-
      Here are μ = 6 random strings of n = 24 bits. Each counts as a binary number, its BinVal, and the largest is on
      top.
    hint: PageDown walks this tour.
  - run: 5
    expect: accepted
    point: {bits: [4]}
    say: >-
      Each generation copies a random parent, and flips each bit with probability χ/n = 1/24. Here bit 4 flips. The
      seed, 775, fixes all random choices.
  - point: {bits: [2]}
    say: >-
      This offspring beats the worst string, so it takes its place. Now all six have a 1 at bit 2. Such a bit is
      fixated, and its column is green.
  - point: {bits: [1, 2, 3, 4, 5, 6]}
    say: >-
      The proof cuts the strings into 4 blocks of n′ = 6 bits. It watches the first block that is not all green. There,
      k = 5 bits are not fixated yet.
  - point: {bits: [1], ranks: [1, 2, 3, 4]}
    say: >-
      q is the first bit on which the strings differ. The 4 strings with a 1 there are its carriers. While they pass
      that 1 on, we are in a spread phase.
  - until: fixation
    expect: fixation
    say: >-
      Bit 1 is fixated, and q moves on. One such try to fixate a bit is a macro step. The counter at the top right
      shows that the first has ended.
  - until: fixation
    expect: fixation
    say: >-
      Now all six agree on block 1, so it has no 1 left to pass on. This is a flip phase: it waits for a mutation to
      find a 1, at bit 3 or bit 5.
  - until: flip
    expect: flip
    say: Generation 14 finds a 1 at bit 5, and a new spread phase begins.
    hint: The line below shows where we are among the 320 generations of this run.
  - until: interference
    expect: interference
    ask: Bit 5 is still spreading, and this offspring gains a 1 further left. What becomes of q?
    say: >-
      The better 1 takes over, and q moves to bit 3. That is an interference: the try to fixate bit 5 has failed, but
      it counts as a macro step.
  - until: destruction
    expect: destruction
    point: {bits: [6]}
    say: >-
      The other failure is a destruction. This offspring wins by its 1 at q, so it gets in although it has lost the
      fixated bit 6. That takes k from 2 up to 3.
  - until: done
    expect: [fixation, block]
    say: >-
      Failures only delay. The optimum, all ones, came at 304, and at 320 all six have it. Events can coincide.
      Collateral is a loss right of the block.
  - view: history
    say: >-
      Here is the whole run, with time going down. Green grows from the left, block by block. The course shows why, and
      how long that takes.

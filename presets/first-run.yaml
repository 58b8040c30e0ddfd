title: A first run
description: >-
  One whole run as the proof sees it: block by block, in flip and spread phases, with both kinds of failure on the way.
n: 24
mu: 6
chi: 1
block_length: 6
seed: 775
script:
  - title: Welcome
    hide: [fixated, blocks, phase, q, macro-steps, k, generation, settings]
    say: >-
      Here are six random strings of bits. Read as a binary number, larger is better. We will watch them evolve until
      all bits are 1.
    hint: Press PgDn.
  - title: One generation
    run: 5
    expect: accepted
    point: {bits: [4]}
    say: >-
      A random string, the parent, is copied, and a few bits of this offspring may flip. Here bit 4 does. If it beats
      the worst string, that one is removed.
  - title: Fixated
    hide: [blocks, phase, q, macro-steps, k, generation, settings]
    point: {bits: [2]}
    say: >-
      Five such generations have passed, and now all six strings have a 1 at bit 2. We call such a bit fixated, and its
      column is green.
  - title: Blocks
    hide: [phase, q, macro-steps, k, generation, settings]
    point: {bits: [1, 2, 3, 4, 5, 6]}
    say: >-
      How long until all is green? To prove a bound, we cut the strings into blocks, and watch only the first block
      that is not all green.
  - title: A 1 spreads
    hide: [macro-steps, k, generation, settings]
    point: {bits: [1], ranks: [1, 2, 3, 4]}
    say: >-
      Call q the first bit on which the strings differ. Those with a 1 there, its carriers, are better, so their copies
      take over. This is a spread phase.
  - title: Macro steps
    until: fixation
    expect: fixation
    hide: [k, generation, settings]
    say: >-
      The 1 has reached every string: a fixation. Each such try to fixate a bit is a macro step, and the counter shows
      that the first has succeeded.
  - title: Waiting for a new 1
    until: fixation
    expect: fixation
    say: >-
      After another fixation, all six agree on block 1, so no 1 is left to spread. They wait for a lucky flip of bit 3
      or bit 5. This is a flip phase.
  - title: What is left
    until: flip
    expect: flip
    hide: [generation, settings]
    say: >-
      Bit 5 has flipped, and now it spreads. The number k counts the bits of the block that are not fixated yet. Here
      those are bits 3 and 5.
  - title: A try can fail
    until: interference
    expect: interference
    ask: Bit 5 is still spreading, and this offspring gains a 1 further left. What becomes of q? PgDn tells.
    say: >-
      The better 1 takes over, and q moves to bit 3. That is an interference: the try to fixate bit 5 has failed, and
      the spread starts over.
  - title: It can fail in another way
    until: destruction
    expect: destruction
    point: {bits: [6]}
    say: >-
      This offspring wins by its 1 at q, so it gets in although it has lost the fixated bit 6. That is a destruction,
      and k rises from 2 to 3.
  - title: Failures only delay
    until: done
    expect: [fixation, block]
    hide: [settings]
    say: After 320 generations, all bits are 1. The number of fixated bits has gone up and down, but mostly up.
  - title: The whole run
    view: history
    say: >-
      With time going down, green grows from the left. The course shows how fast, and in the exercises you make the
      moves yourself.
    hint: Press o to open either.

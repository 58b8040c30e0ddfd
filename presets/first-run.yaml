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
  - title: Generations
    run: 5
    expect: accepted
    point: {bits: [4]}
    say: >-
      In each generation, a random parent is copied, and some bits may flip. Five have passed. The latest offspring
      flipped bit 4, and replaced the worst string.
  - title: Fixated
    hide: [blocks, phase, q, macro-steps, k, generation, settings]
    point: {bits: [2]}
    say: >-
      Look at bit 2 of the same strings: all six have a 1 there. We call such a bit fixated, and colour its column
      green.
  - title: Blocks
    hide: [phase, q, macro-steps, k, generation, settings]
    point: {bits: [1, 2, 3, 4, 5, 6]}
    say: >-
      How long until all is green? To find out, we cut the strings into blocks. We watch the first that is not all
      green, and dim the others.
  - title: A 1 spreads
    hide: [macro-steps, k, generation, settings]
    point: {bits: [1], ranks: [1, 2, 3, 4]}
    say: >-
      The strings first differ at bit 1, which we call q. The carriers of a 1 there are better, so that 1 spreads. This
      is a spread phase.
  - title: Macro steps
    until: fixation
    expect: fixation
    point: {bits: [1]}
    hide: [k, generation, settings]
    say: >-
      Bit 1 is fixated, and q moves on. Each such try to fixate a bit is a macro step, and the counter shows that the
      first has succeeded.
  - title: Waiting for a new 1
    until: fixation
    expect: fixation
    say: >-
      After another fixation, all six agree on block 1, so nothing spreads there. They wait for a lucky flip of bit 3
      or bit 5. This is a flip phase.
  - title: What is left
    until: flip
    expect: flip
    point: {bits: [3, 5]}
    hide: [generation, settings]
    say: >-
      A flip of bit 5 ends the wait, and it spreads. The number k counts the bits of the block that are not fixated
      yet: bits 3 and 5.
  - title: A try can fail
    until: interference
    expect: interference
    point: {bits: [3]}
    ask: Bit 5 is still spreading, and this offspring gains a 1 further left. What becomes of q? PgDn tells.
    say: >-
      The new 1 is better, so q moves to bit 3. That is an interference: the try to fixate bit 5 has failed, and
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
    expect: fixation
    hide: [settings]
    say: >-
      The optimum, all ones, came at generation 304, and at 320 all six have it. The graph below counts the fixated bits
      on the way.
  - title: The whole run
    view: history
    say: >-
      With time going down, a green front moves right. The course shows how fast, and in the exercises you make the
      moves yourself.
    hint: Press o to open either.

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
      Six bit strings, the fittest on top; a bit outweighs all those to its right. PageDown walks this tour,
      → takes one generation, and ? explains the rest.
  - run: 5
    expect: accepted
    say: >-
      A generation copies a random parent and flips each bit with probability 1/n, here only bit 4. A fitter offspring
      replaces the worst string.
  - until: fixation
    expect: fixation
    say: >-
      Everyone now has bit 1: it is fixated, and turns green. The proof watches one block of bits at a time, and
      counts this as a macro step.
  - until: flip
    expect: flip
    say: >-
      All six agreed on block 1, and had to wait: a flip phase. Now a new 1 has appeared. We call its position q,
      and watch it spread.
  - until: interference
    expect: interference
    ask: Bit 5 is still spreading, and this offspring gains a 1 further left. What becomes of q?
    say: >-
      The better mutation takes over, and q moves to 3. That is an interference: the attempt to fixate bit 5 has
      failed.
  - until: destruction
    expect: destruction
    say: >-
      The other failure, a destruction. This offspring wins by carrying q, so it gets in although it has lost the
      fixated bit 6.
  - until: block
    expect: block
    say: >-
      Failures only delay. Block 1 is now all ones, and stays so: an offspring that loses one of its bits is worse
      than everyone.
  - until: optimum
    expect: optimum
    say: The later blocks go the same way. Here is the first string of all ones, where an experiment would stop.
  - until: done
    expect: block
    say: >-
      The proof waits until all are optimal. It shows that a macro step makes progress on average, and does not take
      long.

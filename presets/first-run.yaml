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
      Six strings of 24 bits, each read as a binary number. That is BinVal; the largest is on top.
    hint: PageDown walks this tour, → steps, ? helps.
  - {view: problem, reveal: 1}
  - {view: problem, reveal: 2}
  - {view: problem, reveal: 3}
  - {view: problem, reveal: 4}
  - {view: problem, reveal: 5}
  - {view: problem, reveal: 6}
  - run: 5
    expect: accepted
    say: >-
      This offspring loses bit 4. It is worse than its parent, but beats the worst string and replaces it. A green
      column is fixated: all have a 1 there.
  - until: fixation
    expect: fixation
    say: >-
      Bit 1 is now fixated too. The proof watches only the first block that is not all green, and counts its attempts
      to fixate a bit: the macro steps.
  - until: flip
    expect: flip
    say: >-
      All six agreed on block 1, and had to wait: a flip phase. Now a new 1 has appeared, at a position that we
      call q, and the lamp shows a spread phase.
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

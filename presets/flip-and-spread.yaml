title: Flip and spread
description: >-
  A bit is won in two phases: a long wait for a new 1, then a short spread of it through the population.
block_length: 4
seed: 1
population:
  - 1111 0010 0110
  - 1111 0010 0110
  - 1111 0010 0110
script:
  - say: >-
      Block 1 is finished, so block 2 is current. All three agree on it: a flip phase. We write k for the number of its
      bits that are not fixated, here 3.
  - parent: 2
    flip: [7]
    expect: rejected
    ask: In this example we choose the moves. This offspring loses bit 7. Is it accepted?
    say: No. It first differs from the worst at bit 7, and has the 0 there. Nothing changes.
  - parent: 3
    flip: [12]
    expect: accepted
    say: A gain right of the block is accepted, but the proof ignores it. All still agree on block 2.
  - parent: 2
    flip: [6]
    expect: flip
    say: >-
      A gain inside the block ends the flip phase. Each of the k zeros offers this chance, so the wait is of the
      order n/k.
  - parent: 1
    expect: accepted
    say: >-
      In a spread phase, q is the leftmost bit on which they disagree. Its carriers, who have the 1, beat all others,
      so a clone is enough to spread it.
  - parent: 3
    expect: rejected
    say: A clone of the worst is a tie, and changes nothing. The more carriers, the likelier it is that one is chosen.
  - parent: 2
    expect: fixation
    ask: Two of three carry q, and a carrier is cloned. Which lamp will be lit?
    say: >-
      The flip lamp. Bit 6 is fixated, k falls to 2, and all agree again. A macro step is one spread phase, with
      any flip phase before it.
  - until: fixation
    expect: fixation
    say: Chance does the same without our help. The rest of the proof is about what can go wrong in between.

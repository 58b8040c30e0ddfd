title: Winning one bit
description: >-
  A bit is won in two phases: a long wait for a new 1, then a short spread of it through the population.
block_length: 4
seed: 1
population:
  - 1111 0010 0110
  - 1111 0010 0110
  - 1111 0010 0110
script:
  - title: The proof cuts the string into blocks
    hide: [phase, q, k, macro-steps, settings, caption, bounds]
    say: >-
      For the proof alone, cut the string into blocks of n′ bits. Strong colours mark the current block, the first
      that is not all fixated.
    notes: >-
      This is a small example, in which we choose the moves. Block 1 is finished for good, so the front lies in block
      2. The blocks exist only in the proof, and the algorithm knows nothing of them. They are an idea of Krejca,
      Neumann and Witt.
  - title: k counts what is left to do
    hide: [phase, q, macro-steps, settings, caption, bounds]
    say: k counts the bits of the current block that are not fixated. Here k = 3, and at k = 0 the block is finished.
    notes: >-
      k is our measure of progress. Bit 7 is fixated, and bits 5, 6 and 8 are not. All that we need is to bound the
      time in which k gets to 0.
  - title: There are two phases
    hide: [q, macro-steps, settings, caption, bounds]
    say: While all strings agree on the current block, we are in a flip phase. Otherwise we are in a spread phase.
    notes: >-
      The lamps show the phase. In a flip phase we can only wait until a mutation flips one of the block's zeros.
  - title: In a flip phase we wait
    parent: 2
    flip: [7]
    expect: rejected
    say: In a flip phase we wait for a new 1. This offspring only loses a bit of the block, so it is rejected.
    notes: Most generations are like this one, and change nothing in the block.
  - title: Gains right of the block are ignored
    parent: 3
    flip: [12]
    expect: accepted
    say: A gain right of the block is accepted, but the proof ignores it. All still agree on block 2.
    notes: >-
      We give away all progress right of the block, since it may be lost again. When a block's turn comes, we assume
      nothing about its bits.
  - title: A new 1 ends the wait
    parent: 2
    flip: [6]
    expect: flip
    say: A new 1 in the block, marked +, ends the flip phase. With k zeros to hit, the wait is of the order n/k.
    notes: >-
      Each of the k zeros flips with probability 1/n, so one of them flips about every n/k generations. Now the
      strings disagree on the block, and the other lamp is lit.
  - title: The carriers of q beat all others
    hide: [macro-steps, settings, caption, bounds]
    say: >-
      q is the leftmost bit on which they disagree. Its carriers, in yellow, have the 1 there, and so beat all other
      strings.
    notes: >-
      All strings agree left of q, so q alone decides between a carrier and the rest. The carriers are always the top
      rows.
  - title: Clones spread the new 1
    parent: 1
    expect: accepted
    say: >-
      Often no bit flips, and the offspring is a clone. A carrier's clone replaces a string without q, so q spreads.
    notes: >-
      No bit flips in about 37 per cent of all generations. So the new 1 needs no further luck to spread. It only
      needs a carrier to be chosen as the parent.
  - title: More carriers spread faster
    parent: 3
    expect: rejected
    say: >-
      A clone of the worst is a tie, and changes nothing. The more carriers, the likelier it is that one is the
      parent.
    notes: >-
      With i carriers among μ strings, a carrier is chosen with probability i/μ. So a spread starts slowly and speeds
      up.
  - title: A fixation lowers k
    parent: 2
    expect: fixation
    ask: Two of three carry q, and a carrier is cloned. What happens to k?
    say: >-
      All have bit 6 now: a fixation, marked ✓. k falls to 2, and a new flip phase begins.
    notes: >-
      Let the room answer. The last string without q is replaced, and the column turns green. All agree on the block
      again, so we are back to waiting.
  - title: One attempt is a macro step
    hide: [settings, caption, bounds]
    say: >-
      One such attempt to fixate a bit is a macro step: a spread phase, with any flip phase before it. This one
      succeeded.
    notes: >-
      The proof counts macro steps, and not generations. It has two questions. How long does a macro step take, and
      how many do we need? If all succeeded and no bit were ever lost, a block would need at most n′.
  - title: Chance makes the same moves
    until: fixation
    expect: fixation
    say: Chance does the same without our help. The rest of the proof is about what can go wrong in between.
    notes: These moves were random. There are two ways in which a spread can fail.

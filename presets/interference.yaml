title: The first way to fail
description: >-
  An interference: a better mutation, further left in the block, overtakes the one that is spreading.
block_length: 4
seed: 1
population:
  - 1111 0000 0110
  - 1111 0000 0110
  - 1111 0000 0110
  - 1111 0000 0110
script:
  - hide: [settings, caption, bounds]
    say: All four agree on block 2, which has four zeros. We will try to fixate bit 7.
    notes: We choose the moves again.
  - parent: 1
    flip: [7]
    expect: flip
    say: Bit 7 turns to 1 and starts to spread. It is q.
    notes: The flip phase is over.
  - parent: 2
    flip: [8]
    expect: accepted
    ask: A string without q gains bit 8, right of q. Does that disturb the spread?
    say: No. It is accepted, but ranks below the carrier, and will be removed before any carrier is.
    notes: Only a gain left of q can overtake the carriers.
  - parent: 1
    expect: accepted
    say: Bit 7 is q, and a clone has just made two of the four strings carriers. It is half-way there.
    notes: >-
      This is another small example, in the middle of a spread. Bits 5 and 6, left of q, are still 0 in all strings.
  - parent: 4
    flip: [5]
    expect: interference
    ask: A copy of the worst string gains bit 5, left of q. Where does it rank?
    say: >-
      First, though it lacks bit 7. That is an interference, marked I. The macro step fails, and bit 5 is the new q.
    notes: >-
      Let the room answer. An interference is an accepted gain in the block, left of q. The work on bit 7 may now be
      wasted, since its carriers no longer win.
  - say: >-
      The next macro step begins in a spread phase, with no wait. An interference costs a macro step, but does not
      itself raise k.
    notes: >-
      Point at the counter, which has gone up, and at k, which has not. Note that an interference needs a flip inside
      the block.
  - parent: 1
    expect: accepted
    say: The new carrier's clones push out everyone else, from the bottom up.
    notes: The strings with neither bit go first.
  - parent: 1
    expect: accepted
    say: Having bit 7 is no protection any more. One of the two strings with it is gone.
    notes: Selection looks at bit 5 first.
  - parent: 2
    expect: fixation
    say: Bit 5 is fixated, and bit 7 has died out. But k never rose, since no fixated bit was lost.
    notes: Two macro steps have won one bit.

title: One bit at a time
description: The bit at the front is won by a wait and a spread.
block_length: 1
seed: 1
population:
  - 1111 0010 0110
  - 1111 0010 0101
  - 1111 0001 1011
script:
  - title: At the front, we wait for a new 1
    hide: [blocks, q, k, macro-steps, generation, settings, caption, bounds]
    point: {bits: [5]}
    say: Back to a small example. In this flip phase we wait for bit 5, which flips about once in n generations.
    notes: >-
      Here we choose the moves. The four leading ones are safe for good, since an offspring without one of them is
      worse than everyone. We ignore whatever happens right of bit 5, and just wait.
  - title: The new 1 beats all else
    hide: [blocks, k, macro-steps, generation, settings, caption, bounds]
    parent: 3
    flip: [5]
    expect: flip
    say: >-
      That flip ends the wait, and the spread phase begins. We call the new bit q. Its carriers beat all other strings.
    notes: >-
      The parent was the worst string, but its offspring is now the best. All agree left of q, so q alone decides
      between a carrier and the rest. A carrier is never removed while a string without q is left.
  - title: Clones spread it
    parent: 1
    expect: accepted
    say: Often no bit flips, and the offspring is a clone. A carrier's clone replaces a string without q.
    notes: >-
      No bit flips in about 37 per cent of all generations. So the new 1 needs no further luck. It only needs a carrier
      to be chosen as the parent.
  - title: The spread ends, and the front moves on
    parent: 2
    expect: fixation
    say: One more clone, and bit 5 is fixated for good. Bit 6 is next. Green bits beyond the front can still be lost.
    notes: >-
      That is the whole life of one bit, a wait and then a spread. Nothing can go wrong with the bit at the front. So
      let us count how long both parts take.

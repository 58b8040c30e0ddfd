title: Interference
description: >-
  The first way to fail: a better mutation, further left in the block, overtakes the one that is spreading.
block_length: 4
seed: 1
population:
  - 1111 0000 0110
  - 1111 0000 0110
  - 1111 0000 0110
  - 1111 0000 0110
script:
  - say: All four agree on block 2, which has four zeros. We will try to fixate bit 7.
  - {parent: 1, flip: [7], expect: flip, say: Bit 7 turns to 1 and starts to spread. It is q.}
  - parent: 2
    flip: [8]
    expect: accepted
    ask: A string without q gains bit 8, right of q. Does that disturb the spread?
    say: No. It is accepted, but ranks below the carrier, and will be removed before any carrier is.
  - {parent: 1, expect: accepted, say: "A clone of the carrier: two of four. Bit 7 is half-way there."}
  - parent: 4
    flip: [5]
    expect: interference
    ask: A copy of the worst string gains bit 5, left of q. Where does it rank?
    say: >-
      It ranks first, though it lacks bit 7. That is an interference: the macro step fails, and a new spread phase
      starts with q = 5.
  - {parent: 1, expect: accepted, say: "Its clones now push out everyone else, from the bottom up."}
  - {parent: 1, expect: accepted, say: Having bit 7 is no protection any more. One of its two carriers is gone.}
  - parent: 2
    expect: fixation
    say: >-
      Bit 5 is fixated, and bit 7 has died out. The interference cost a macro step, but k never rose: no fixated bit
      was lost.

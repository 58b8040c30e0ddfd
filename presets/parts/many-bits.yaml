title: Many bits at a time
description: In a block any zero will do, but a spread can fail in two ways.
block_length: 4
seed: 1
population:
  - 1111 0001 0110
  - 1111 0001 0110
  - 1111 0001 0110
  - 1111 0001 0110
script:
  - title: Watch a block of bits, and not one
    hide: [q, macro-steps, generation, settings, caption, bounds]
    say: >-
      Cut into blocks of n′ bits, and watch the first unfinished one. k counts its unfixated bits. Lit now means only
      watched, no longer safe.
    notes: >-
      Blocks are an idea of Krejca, Neumann and Witt. Here n′ is 4, block 1 is finished for good, and block 2 has three
      zeros, so k is 3. We ignore all that lies right of the block. The block is finished when k is 0.
  - title: Now a spread has neighbours
    hide: [macro-steps, generation, settings, caption, bounds]
    parent: 1
    flip: [7]
    expect: flip
    say: Any zero will do, so q need not be at the front. Zeros are to its left, and a fixated bit to its right.
    notes: >-
      In general, q is the leftmost bit of the block on which the strings disagree. With one bit at a time, q had no
      neighbours that we cared about. Each of the two kinds gives a way to fail.
  - title: A gain further left overtakes the spread
    parent: 3
    flip: [5]
    expect: interference
    ask: A string without bit 7 gains bit 5. Where does it rank?
    say: First. That is an interference, marked I. Bit 5 is the new q, and the try to fixate bit 7 has failed.
    notes: >-
      Let the room answer. The carriers of bit 7 no longer win, so they may die out, and their time is wasted. Note that
      this took a flip inside the block.
  - title: A carrier can lose a fixated bit
    parent: 1
    flip: [8]
    expect: destruction
    ask: A copy of the carrier loses the fixated bit 8. Is it accepted?
    say: >-
      Yes, bit 5 decides. That is a destruction, marked D. It raises k, so we count this try as failed, though q spreads
      on.
    notes: >-
      Let the room answer. During a wait, a lone loss is rejected. During a spread, a carrier beats the worst whatever
      it has right of q. One more case exists, in which the very mutation that ends a wait also loses a bit. Every case
      needs a flip inside the block.

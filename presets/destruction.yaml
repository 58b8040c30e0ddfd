title: The second way to fail
description: >-
  A destruction: a carrier can afford to lose a bit that was already fixated, and so k can rise.
block_length: 4
seed: 1
population:
  - 1111 0011 0110
  - 1111 0011 0110
  - 1111 0011 0110
script:
  - hide: [settings, caption, bounds]
    say: Bits 7 and 8 are fixated, so k = 2. Are they safe?
    notes: They are green, but they lie ahead of the front, since bits 5 and 6 are still 0.
  - parent: 1
    flip: [8]
    expect: rejected
    say: While all agree, a lone loss is rejected. Selection protects bit 8.
    notes: So during a flip phase nothing in the block is lost, except together with a gain further left.
  - parent: 1
    flip: [5]
    expect: flip
    say: Now bit 5 spreads. It outweighs bits 6 to 12 together.
    notes: A carrier beats the worst string whatever it has right of q. So selection no longer protects those bits.
  - parent: 1
    flip: [7, 8]
    expect: destruction
    ask: A carrier's offspring loses both bit 7 and bit 8. Is it accepted?
    say: >-
      Yes, bit 5 decides. Losing a fixated bit of the block is a destruction, marked D. The macro step fails, and k
      rises to 4.
    notes: >-
      Let the room answer. This is what makes BinVal hard for a population: progress can be undone. Like an
      interference, it needs a flip inside the block.
  - parent: 2
    expect: fixation
    say: >-
      Bit 5 is fixated, but bits 7 and 8 must spread again. A destruction needs a flip in the block, during a spread
      or with the gain that begins one.
    notes: >-
      Both failures need a flip inside the block, which is the key to the proof. We choose the length of the blocks, so
      we choose how often a flip lands inside. A destruction by the gain that ends a wait ends no macro step.
  - parent: 1
    expect: accepted
    say: One intact string has survived, and its clones repair the damage.
    notes: That is luck. It could as well have been replaced.
  - parent: 1
    expect: fixation
    say: Bits 7 and 8 are back, and k = 1. Now for a special case.
    notes: All agree on the block again.
  - parent: 1
    flip: [6, 7]
    expect: [flip, destruction]
    ask: In a flip phase, one move gains bit 6 and loses bit 7. Does the macro-step counter rise?
    say: >-
      No. It is a destruction, but no spread phase has ended. The proof pays for this one generation with a "+ 1".
    notes: This is the only way in which a flip phase can lose a bit.

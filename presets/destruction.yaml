title: Destruction
description: >-
  The second way to fail: a carrier can afford to lose a bit that was already fixated, and so k can rise.
block_length: 4
seed: 1
population:
  - 1111 0011 0110
  - 1111 0011 0110
  - 1111 0011 0110
script:
  - say: Bits 7 and 8 are fixated, so k = 2. Are they safe?
  - parent: 1
    flip: [8]
    expect: rejected
    say: While all agree, a lone loss is rejected. Selection protects bit 8.
  - {parent: 1, flip: [5], expect: flip, say: Now bit 5 spreads. It outweighs bits 6 to 12 together.}
  - parent: 1
    flip: [7, 8]
    expect: destruction
    ask: A carrier loses both bit 7 and bit 8. Is this offspring accepted?
    say: Yes, bit 5 decides. That is a destruction, the loss of a fixated bit of the block. The macro step fails, and k
      jumps from 2 to 4.
  - parent: 2
    expect: fixation
    say: The damaged carrier is cloned, and bit 5 is fixated. Bit 7 is left with one carrier, and must spread again.
  - {parent: 1, expect: accepted, say: "One intact string survives, and its clones repair the damage."}
  - {parent: 1, expect: fixation, say: "Bits 7 and 8 are back, and k = 1. Now for a special case."}
  - parent: 1
    flip: [6, 7]
    expect: [flip, destruction]
    ask: In a flip phase, one move gains bit 6 and loses bit 7. Does the macro-step counter rise?
    say: >-
      No. It is a destruction, but no spread phase has ended. The proof will pay for this one generation with
      a "+ 1".

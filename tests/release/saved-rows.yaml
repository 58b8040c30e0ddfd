format: 1
title: Destruction
description: "The second way to fail: a carrier can afford to lose a bit that was already fixated, and so k can rise."
n: 12
mu: 3
mutation: standard
chi: 1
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
    say: While all agree, a lone loss is rejected. Selection protects bit 8.
    expect: [rejected]
  - parent: 1
    flip: [5]
    say: Now bit 5 spreads. It outweighs bits 6 to 12 together.
    expect: [flip]
  - parent: 1
    flip: [7, 8]
    ask: A carrier loses both bit 7 and bit 8. Is this offspring accepted?
    say: Yes, bit 5 decides. That is a destruction. The macro step fails, and k jumps from 2 to 4.
    expect: [destruction]
  - parent: 2
    say: The damaged carrier is cloned, and bit 5 is fixated. Bit 7 is left with one carrier, and must spread again.
    expect: [fixation]
  - parent: 1
    say: One intact string survives, and its clones repair the damage.
    expect: [accepted]
  - parent: 1
    say: Bits 7 and 8 are back, and k = 1. Now for a special case.
    expect: [fixation]
  - parent: 1
    flip: [6, 7]
    ask: In a flip phase, one move gains bit 6 and loses bit 7. Does the macro-step counter rise?
    say: "No. It is a destruction, but no spread phase has ended. The drift lemma pays for this one generation with its \"+ 1\"."
    expect: [flip, destruction]
  - {run: 1}
  - {parent: 2, flip: [6, 11]}

title: Exercises
description: >-
  Make each event happen yourself, and then answer a few questions on the lemmas.
block_length: 6
seed: 1
population:
  - 111111 000011 011011
  - 111111 000011 011011
  - 111111 000011 011011
script:
  - title: Each event takes just one move
    say: In each challenge you make one move, which is a parent and the bits to flip.
    hint: The arrows choose, space flips, Enter checks. PageDown starts.
  - challenge: Make an offspring that is worse than the worst string, so that it is rejected.
    parent: 1
    flip: [6, 7, 8]
    expect: rejected
    say: One solution. It has two gains for one loss, but the leftmost difference is the loss of bit 6.
  - challenge: End the flip phase.
    parent: 1
    flip: [10]
    expect: flip
    say: Any gain in block 2 will do, if no loss lies left of it. We take bit 10, which becomes q.
  - challenge: Cause collateral damage. That is the loss of a fixated bit right of the block.
    parent: 1
    flip: [14]
    expect: collateral
    say: A carrier of q can afford it. Neither k nor the counter moves.
  - challenge: Cause an interference.
    parent: 3
    flip: [9]
    expect: interference
    say: Any parent can gain a bit of the block left of q. The macro step fails, and q moves to 9.
  - challenge: Cause a destruction.
    parent: 1
    flip: [12]
    expect: destruction
    say: The carrier loses the fixated bit 12, and still beats the worst at bit 9.
  - challenge: Fixate q.
    parent: 1
    expect: fixation
    say: A clone of a carrier replaces the last string without bit 9.
  - challenge: Cause both failures in one move.
    parent: 3
    flip: [8, 11]
    expect: [interference, destruction]
    say: The gain of bit 8 pays for the loss of bit 11. Two failures, but only one macro step ends.
  - {parent: 1, expect: accepted, say: "A clone makes a second carrier of q = 8. One more would fixate it."}
  - title: ""
    challenge: Fixate q and destroy a bit in one move.
    parent: 1
    flip: [9]
    expect: [fixation, destruction]
    say: Bit 8 is fixated and bit 9 is lost. The macro step counts as failed, and k is as it was.
  - view: spread-lemma
    ask: With twice the block length, what becomes of C, and of the bound on success?
    say: C doubles, so the bound (eμ)^(−C) is squared.
  - title: The lemmas give bounds, not exact values
    view: durations
    ask: Which lasts longer on average, a flip phase with k = 1 or one with k = 4?
    say: The one with k = 1. Only one position helps, so its bound is four times as large.
  - title: The block length decides what the proof can say
    view: drift-lemma
    reveal: 4
    ask: Here δ is negative. Does that mean that k rises on average?
    say: >-
      No. δ is only a lower bound on the fall, and these five steps were made by hand. A shorter block gives a bound,
      for the very same run.
  - title: A longer block waits less for each bit
    view: large-mu
    ask: Blocks of one bit never fail. Why does the proof not always use them?
    say: Each bit then waits for its own flip, which gives the term n². A longer block waits for any of k zeros.

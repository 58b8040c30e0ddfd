title: The proof in detail
description: A talk for those who want every lemma with its constants.
parts:
  - theorem
  - spreading
  - drifting
  - adding-up
  - single-bit-blocks
  - high-rate

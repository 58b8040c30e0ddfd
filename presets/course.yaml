title: The (μ+1) EA on BinVal
description: The main talk, from the problem through the proof to its reach.
parts:
  - heading: The problem and the result
  - first-run
  - theorem
  - heading: The proof's terms
  - flip-and-spread
  - interference
  - destruction
  - heading: The proof
  - spreading
  - drifting
  - adding-up
  - heading: Its reach
  - single-bit-blocks
  - high-rate
  - paper-scale

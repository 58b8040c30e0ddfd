title: Our own experiments
description: The paper's conjecture, and data that points the other way.
seed: 1
script:
  - hide: [settings, caption, bounds]
    view: evidence
    reveal: 1
    say: >-
      The authors conjecture that BinVal, like OneMax, takes exactly this order, written Θ. Divided by μn, its time
      would then level off like this.
    notes: >-
      The paper's experiments, at n of at most 1000, suggest that neither logarithm is needed on μn. On OneMax that
      order is proved, and our runs level off near 1.
  - view: evidence
    reveal: 2
    notes: >-
      These are our own runs, and not the paper's. They stop at the first optimum. At n = 10,000, BinVal rises in much
      the same way. One mutation rate and a finite range of μ cannot settle the question, so it is still open.

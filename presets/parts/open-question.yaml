title: Our own experiments
description: What the paper's experiments suggest, and data that points the other way.
seed: 1
script:
  - title: The paper's experiments suggest no log μ
    hide: [phase, k, macro-steps, generation, settings, caption, bounds]
    view: evidence
    reveal: 1
    say: >-
      Scaled by μn, and by a constant for each χ, the time seems to level off. That suggests the same order as on
      OneMax.
    notes: >-
      This is the left half of the paper's figure, from our own runs with its settings. For a small μ, the term n log n
      is most of the time. The paper leaves the question open.
  - title: For a larger μ, BinVal turns upwards
    view: evidence
    reveal: 2
    say: These runs are ours, at χ = 1 and without that constant, e. OneMax levels off near 1, but BinVal rises again.
    notes: >-
      The runs stop at the first optimum, as the paper's do. Beside each point is its mean, with the reach of its 95 per
      cent interval.

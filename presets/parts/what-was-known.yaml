title: The theorem
description: The theorem, beside what was known before.
seed: 1
script:
  - title: On BinVal, a population costs a factor O(μ log μ)
    hide: [phase, k, macro-steps, generation, settings, caption, bounds]
    view: theorem
    reveal: 0
    say: >-
      T counts the generations until all μ ≥ 2 strings are optimal. Earlier bounds pay μ⁵ or n². This beats both for
      moderately growing μ.
    notes: >-
      E is the mean, and O means at most, up to a constant factor. A single string needs n log n, and a lower bound of
      μn + n log n shows that the theorem is tight up to logarithms. The curves show only how the factors grow, on
      logarithmic axes.

title: The question (n = 60, μ = 12)
description: A run on BinVal has a front. The theorem says how long it needs.
n: 60
mu: 12
block_length: 12
seed: 3
script:
  - run: 300
    hide: [blocks, phase, q, k, macro-steps, generation, settings, caption, bounds]
    say: >-
      A larger run. A position is fixated, and green, if all strings have a 1 there. At the left end, that lasts for
      good.
    notes: >-
      An offspring that loses one of the leading green bits is worse than everyone, so it never gets in. Green columns
      further right are not safe. An offspring can lose them and still win by a gain further left.
  - until: done
    view: history
    say: >-
      Time goes down, and only the fixated left end is green. We call its edge the front. Ahead of it, ones come and
      go.
    notes: >-
      Each row of this picture is the population at one time, and the shade is the share of ones. Point at a blue
      streak that ends. That bit had been won, and was lost again. The runtime is the time that the front needs to
      cross.
  - view: theorem
    reveal: 1
    say: Our theorem, for μ ≥ 2. E[T] is the mean runtime, and O(…) means at most, up to a constant factor.
    notes: >-
      This is the result of Belder, Lengler and Ravi. A single string needs n log n generations, so the population
      costs at most a factor μ log μ. The proof gives a little more, with log(n/(μ log μ)) in place of log n, as long
      as that is at least 1.
  - view: theorem
    reveal: 2
    notes: >-
      The first bound needs μ below about the fifth root of n/log n. Its authors' own experiments suggested that μ⁵ is
      far too much. The curves show only how the factors grow, since O hides constants.
  - view: theorem
    reveal: 3
    say: >-
      Ω(…) means at least. BinVal needs this long, and OneMax needs no more. So the theorem loses at most a factor
      log μ · log n.
    notes: >-
      So the theorem is tight up to logarithms. We will come back at the end to whether the factor log μ is real.

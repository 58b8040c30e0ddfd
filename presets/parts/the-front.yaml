title: The question (n = 60, μ = 12)
description: A run on BinVal has a front. The theorem says how long it needs.
n: 60
mu: 12
block_length: 12
seed: 3
script:
  - title: The leading ones are safe for good
    run: 300
    hide: [blocks, phase, q, k, macro-steps, generation, settings, caption, bounds]
    say: >-
      A larger run. A position is fixated, and green, if all strings have a 1 there. At the left end, that lasts for
      good.
    notes: >-
      An offspring that loses one of the leading green bits is worse than everyone, so it never gets in. Green columns
      further right are not safe. An offspring can lose them and still win by a gain further left.
  - title: On BinVal, a front crosses the string
    until: done
    view: history
    say: >-
      A whole run, time going down. Green bits, lit or dim, are fixated: 1 in all strings. The lit part's edge, the
      front, never retreats.
    notes: >-
      Each row of this picture is the population at one time, and in blue only some strings have a 1. An offspring that
      loses a bit behind the front is worse than everyone. Point at a green streak beyond the front that ends. That bit had been
      won, and was lost again to a gain further left.
  - title: The theorem
    view: theorem
    reveal: 1
    say: Their theorem, for μ ≥ 2. E[T] is the mean runtime, and O(…) means at most, up to a constant factor.
    notes: >-
      This is the result of Belder, Lengler and Ravi. A single string needs n log n generations, so the population
      costs at most a factor μ log μ. The proof gives a little more, with log(n/(μ log μ)) in place of log n, as long
      as that is at least 1.
  - title: The bounds known before pay μ⁵ or n²
    view: theorem
    reveal: 2
    say: That is the mean time until all strings are optimal. These two bounds were known before, and pay μ⁵ or n².
    notes: >-
      The theorem is by Belder, Lengler and Ravi, and we call that time T. O means at most, up to a constant factor. A
      lower bound of μn + n log n shows that it is tight up to logarithms. The first old bound needs μ below
      about the fifth root of n/log n. The curves show only how the factors grow, on logarithmic axes.
  - title: The theorem is tight up to logarithms
    view: theorem
    reveal: 3
    say: >-
      Ω(…) means at least. BinVal needs this long, and OneMax needs no more. So the theorem loses at most a factor
      log μ · log n.
    notes: >-
      So the theorem is tight up to logarithms. We will come back at the end to whether the factor log μ is real.

title: The question (n = 60, μ = 12)
description: The same moves on BinVal and on OneMax, over time.
n: 60
mu: 12
block_length: 12
seed: 3
versus: {fitness: onemax}
script:
  - title: On OneMax there is no front
    until: done
    view: history
    hide: [blocks, phase, q, k, macro-steps, settings, caption, bounds]
    say: >-
      OneMax just counts the ones, so it gains everywhere at once. It needs O(μn + n log n) generations. Is BinVal much
      slower?
    notes: >-
      On OneMax every gain counts the same, and in our runs the position only breaks ties. Its fixated left end
      shrinks four times in this run, once from 34 bits to 19, so it is no front. On BinVal, work far ahead of the front
      is often undone. In this run that makes BinVal slower, and the question is by how much.

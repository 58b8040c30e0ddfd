title: n = 3,000, μ = 12, n′ = 4
description: The proof's block length makes δ a positive constant, and a block's time O(n log n).
n: 3000
mu: 12
block_length: 4
seed: 1
script:
  - title: Let a spread see only O(c) flips in its block
    hide: [settings, caption, bounds]
    run: 1125
    view: block-length
    reveal: 3
    say: Now n is 3,000 and n′ only 4. In these 30 generations of a spread, no flip hits the block, at the far left.
    notes: >-
      The window is μ ln μ generations, the order of a spread. The factor p_clone/c₂ is there to make C equal to c/ln μ.
      If this n′ is below 1, the case of a large population applies, which comes later.
  - title: For a small c, δ is a positive constant
    view: block-length
    reveal: 4
    say: >-
      A spread now fails with probability O(c), and loses O(c) bits. At n = 3,000 and μ = 12, our n′ = 4 is short
      enough.
    notes: >-
      The spread lemma now gives exp(−O(c)), which is 1 − O(c). The lost bits are c₂n′/n times a spread, which is O(c)
      as well. That proves the drift lemma.
  - title: With the proof's n′, a block takes O(n log n)
    view: block-length
    reveal: 5
    say: Take n′ = Θ(n/(μ log μ)), here 4 at n = 3,000. Then waiting takes O(n log n), and spreading only O(n).
    notes: >-
      δ is a constant, so it vanishes in the O. The picture shows one wait and one spread for each k, with the
      constants of the lemma on durations. Waiting is nearly all of it.

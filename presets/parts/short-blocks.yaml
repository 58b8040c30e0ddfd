title: The choice (n = 300, μ = 20, n′ = 5)
description: The choice of the block length, which gives the theorem.
n: 300
mu: 20
block_length: 5
seed: 1
script:
  - run: 5706
    hide: [settings, caption, bounds]
    view: block-length
    reveal: 3
    say: >-
      Longer blocks are fewer, but catch more flips. This band has n/(μ ln μ) bits. The proof takes a small fraction,
      for O(c) hits.
    notes: >-
      This is the rain again, now with its constants. The picture has blocks of n/(μ ln μ) bits, and the proof takes a
      small constant fraction of that. At this n that is less than one bit. With μ = 20, its cautious δ needs an n of
      about 800 to be positive.
  - view: block-length
    reveal: 4
    notes: >-
      The proof's n′ lies well left of the dotted line. There C is c/ln μ, so the spread lemma gives exp(−O(c)), which
      is 1 − O(c). The lost bits are c₂n′/n times a spread, which is O(c) as well. So a bit needs O(1) macro steps.
  - until: done
    view: block-length
    reveal: 6
    notes: >-
      With δ constant, a block costs n log n′ for waiting and n′ μ log μ = O(n) for spreading. Keeping log n′ in place
      of log n gives the sharper bound, with log(n/(μ log μ)).

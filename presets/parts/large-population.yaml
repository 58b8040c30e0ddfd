title: n = 300, μ = 20, n′ = 1
description: For a large μ, blocks of one bit prove the theorem.
n: 300
mu: 20
block_length: 1
seed: 1
script:
  - title: "Claim: for a large μ, O(μ log μ · n) generations suffice"
    hide: [settings, caption, bounds]
    view: large-mu
    reveal: 1
    say: Our n′ is a constant times this curve. So from the shading on, up to that constant, we take blocks of one bit.
    notes: >-
      A block of one bit has no place left of q and no fixated bit. So neither an interference nor a destruction can
      happen. We need this case whenever μ log μ is at least a constant times n.
  - title: A bit takes at most one macro step
    run: 8374
    view: large-mu
    reveal: 2
    notes: >-
      Both bounds come from the lemma on durations. They hold for every μ, so the picture can show a bit of a run with
      only 20 strings.
  - title: The spreads outweigh the n² of waiting
    view: large-mu
    reveal: 4
    notes: >-
      Multiply by the n bits. This bound is by Krejca, Neumann and Witt. Together with the blocks, it proves the theorem
      for every μ ≥ 2.

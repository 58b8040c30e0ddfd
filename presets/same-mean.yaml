title: Two mutations with the same mean
description: >-
  Both operators flip one bit on average. The proof's constants tell them apart, and so do the runs.
n: 20
mu: 4
block_length: 5
seed: 7
flip_counts: {0: 0.81, 1: 0.1, 10: 0.09}
versus:
  flip_counts: [0.25, 0.5, 0.25]
script:
  - title: Both flip one bit on average
    say: >-
      The first mutation mostly clones, and now and then flips ten bits. The second flips none, one or two.
  - run: 3
    say: Here the first flips ten bits, and the second two. So many flips at once seldom help.
  - title: The mean does not decide, but the four constants do
    view: operator
    reveal: 1
    say: This is the first mutation. It clones often enough, but only one offspring in ten has a single flip.
  - reveal: 4
    say: A given bit mostly flips together with nine others. So c₂ is 8.5, where the second mutation has 1.
  - reveal: 5
    say: >-
      Ten is a constant, so the theorem covers both. It would not cover a family whose large flips grew with n, even
      with the same mean.
  - title: Single flips make the progress
    until: done
    view: history
    say: >-
      The second mutation flips a single bit five times as often. Here it is done after 169 generations, and the first
      after 721.

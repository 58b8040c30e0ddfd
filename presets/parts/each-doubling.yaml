title: Our own experiments
description: At n = 100,000, each doubling of μ adds about the same to the time over μn.
seed: 1
script:
  - title: The factor log μ may be real
    hide: [phase, k, macro-steps, generation, settings, caption, bounds]
    view: evidence
    reveal: 3
    say: >-
      Later doublings add a constant, like log μ. Tenfold n barely changes this ratio, so here log n may be slack.
      Neither is proved.
    notes: >-
      These are our runs, and not the paper's. The axis of μ is logarithmic, so a factor log μ is a straight line. One
      mutation rate and a finite range of μ cannot settle the question, so it is still open.

title: n = 60, μ = 12, n′ = 12
description: The life of one block, with an interference and a destruction.
n: 60
mu: 12
block_length: 12
seed: 87
script:
  - title: A failure costs another try
    hide: [phase, macro-steps, settings, caption, bounds]
    run: 1535
    expect: block
    view: macro-steps
    say: One block of a real run. Each try, or macro step, ends in a success ✓ or a failure. Here k rises once, but mostly falls.
    notes: >-
      Below are the waits and the carriers, and above them is k. The interference wastes a short try. The destruction
      raises k, so a bit must be won again. The wait for the last zero is the longest. All is well as long as failures
      are rare.

title: n = 60, μ = 12, n′ = 12
description: The life of one block, with an interference and a destruction.
n: 60
mu: 12
block_length: 12
seed: 769
script:
  - title: Failures cost more tries
    hide: [phase, macro-steps, settings, caption, bounds]
    run: 1390
    expect: block
    view: macro-steps
    say: >-
      A try, or macro step, runs until the next fixation or failure. Here two of six fail, and a destroyed bit must be
      fixated again.
    notes: >-
      Below are the waits and the carriers, and above them is k. The destruction raises k, so a bit must be won
      again. The interference wastes a try. After a failure, the next try needs no wait. All is well as long as failures
      are rare.

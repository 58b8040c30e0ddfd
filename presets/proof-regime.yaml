title: Where the proof bites
description: >-
  Settings at which the drift bound is positive, so that each lemma can be held against the run.
n: 48
mu: 4
mutation: zero-one
p: 0.75
block_length: 4
seed: 2833
script:
  - title: Here the lemmas give numbers
    say: A long string, a small population, short blocks and many clones. Here every bound of the proof has a value.
  - title: A clone is likelier than a failure
    run: 50
    expect: flip
    view: chain
    say: >-
      The spread lemma counts carriers. A clone moves the chain one state to the right, and a failure needs a flip in
      the block, which is much rarer.
  - title: Each carrier makes the next come sooner
    run: 5
    view: chain
    say: The more carriers, the likelier the next step, while the bound on the risk stays the same.
  - title: Most spreads succeed
    until: fixation
    expect: fixation
    view: chain
    say: The chain has reached μ. From the odds of its steps, the lemma gets a success of at least (eμ)^(−C) = 0.767.
  - title: A destruction can undo a step
    until: destruction
    expect: destruction
    view: macro-steps
    say: Failures still happen. A fixation had lowered k to 2, and the destruction at D has just put it back to 3.
  - title: k sinks all the same
    until: flip
    expect: flip
    view: macro-steps
    say: Now k is 1. The drift lemma proves that it falls on average, so each zero costs a constant number of macro steps.
  - title: The lemma proves a fall only for short blocks
    view: drift
    say: On the right is the lemma's bound on the mean change of k. It rises with the block length, and proves a fall only below 0.
    hint: Try [ and ].
    any_block_length: true
  - title: At this n, single bits give the best bound
    view: block-length
    reveal: 1
    say: The runtime bound weighs the drift against the number of blocks. At so small an n, single bits are best.
  - title: The run is far quicker than its bound
    until: done
    expect: block
    view: history
    say: This run ends after 862 generations, and the lemmas bound the mean by 12,697. They assume the worst in every block.
    hint: t shows each bound beside what the run has measured.

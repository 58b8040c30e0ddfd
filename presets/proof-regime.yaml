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
  - say: A long string, a small population, short blocks and many clones. Here every bound of the proof has a value.
  - run: 50
    expect: flip
    view: chain
    say: >-
      The spread lemma counts carriers. A clone moves the chain one state to the right, and a failure needs a flip in
      the block, which is much rarer.
  - run: 5
    view: chain
    say: The more carriers, the likelier the next step, while the bound on the risk stays the same.
  - until: fixation
    expect: fixation
    view: chain
    say: The chain has reached μ. From the odds of its steps, the lemma gets a success of at least (eμ)^(−C) = 0.767.
  - until: destruction
    expect: destruction
    view: macro-steps
    say: Failures still happen. The drift lemma follows k from one macro step to the next, and k has just gone up.
  - until: flip
    expect: flip
    view: macro-steps
    say: On average k falls, though. By additive drift, each zero then costs only a constant number of macro steps.
  - view: drift
    say: On the right is the drift bound, which is progress minus expected loss. It falls as the blocks grow.
    hint: Try [ and ].
    any_block_length: true
  - view: block-length
    reveal: 1
    say: The runtime bound weighs that against the number of blocks. At so small an n, single bits are best.
  - until: done
    expect: block
    view: history
    say: This run ends after 862 generations, and the lemmas bound the mean by 12,697. They assume the worst in every block.
    hint: t shows each bound beside what the run has measured.

format: 1
title: Where the proof bites
description: Settings at which the drift bound is positive, so that each lemma can be held against the run.
n: 48
mu: 4
mutation: zero-one
p: 0.75
block_length: 4
seed: 2833
script:
  - say: A long string, a small population, short blocks and many clones. Here every bound of the proof has a value.
  - run: 50
    say: The spread lemma counts carriers. A clone moves the chain one state to the right, and a failure needs a flip in the block, which is much rarer.
    expect: [flip]
    view: chain
  - run: 5
    say: The more carriers, the likelier the next step, while the risk stays the same.
    view: chain
  - until: fixation
    say: "The chain has reached μ. From the odds of its steps, the lemma gets a success of at least (eμ)^(−C) = 0.767."
    expect: [fixation, block]
    view: chain
  - until: destruction
    say: Failures still happen. The drift lemma follows k from one macro step to the next, and k has just gone up.
    expect: [destruction]
    view: chain
  - until: block
    say: On average k falls, though. By additive drift, each zero then costs only a constant number of macro steps.
    expect: [block]
    view: chain
  - say: "The drift bound is success minus expected destruction. Longer blocks mean fewer blocks but more failures, so the proof takes n′ small enough to stay positive. Try [ and ]."
    view: drift
  - {run: 72}
  - {parent: 4, flip: [40]}

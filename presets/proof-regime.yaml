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
    say: The more carriers, the likelier the next step, while the risk stays the same.
  - until: fixation
    expect: [fixation, block]
    view: chain
    say: The chain has reached μ. From the odds of its steps, the lemma gets a success of at least (eμ)^(−C) = 0.767.
  - until: destruction
    expect: destruction
    view: chain
    say: Failures still happen. The drift lemma follows k from one macro step to the next, and k has just gone up.
  - until: block
    expect: block
    view: chain
    say: On average k falls, though. By additive drift, each zero then costs only a constant number of macro steps.
  - view: drift
    say: >-
      The drift bound is success minus expected destruction. Longer blocks mean fewer blocks but more failures, so the
      proof takes n′ small enough to stay positive. Try [ and ].
  - until: done
    expect: block
    view: theory
    say: >-
      The lemmas bound averages, and one run is a small sample: its ten flip phases were quicker than their true mean
      of 192. The runtime bound is 15 times what we saw.
  - view: theory
    say: With n′ of the order n/(μ·log μ), these terms add up to O(μ·log μ·n·log n). That is the theorem.

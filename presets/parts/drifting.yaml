title: Durations and drift
description: >-
  How long a macro step takes, and why k falls on average although destructions raise it.
n: 200
mu: 4
mutation: zero-one
p: 0.75
block_length: 12
seed: 206
script:
  - say: The same run again. We now bound how long its phases take, and then how many it needs.
  - until: block
    expect: block
    say: Block 1 is finished, and its time went into waiting and spreading. The violet ! marks the bit that decided this generation.
  - {view: durations, reveal: 1}
  - {view: durations, reveal: 2}
  - {view: durations, reveal: 3}
  - {view: durations, reveal: 4}
  - until: destruction
    expect: destruction
    say: A destruction in block 2, and k goes up from 1 to 2. So counting the successes is not enough.
  - {view: drift-lemma, reveal: 1}
  - {view: drift-lemma, reveal: 2}
  - view: drift-lemma
    reveal: 3
    say: >-
      Destructions can come in each generation of the spread, and with the gain that ends the flip phase. For an
      unusual mutation, read that 1 as 1/p_safe.
  - {view: drift-lemma, reveal: 4}
  - view: drift-lemma
    reveal: 5
    say: >-
      Let X ≥ 0 fall by at least δ > 0 on average, until it is 0. Then time ≤ distance/speed. A few steps, as here,
      can be slower.
  - {view: drift-lemma, reveal: 6}
  - until: block
    expect: block
    say: Block 2 is finished all the same, and two more with it. We know how many macro steps a bit takes, and how long each is.

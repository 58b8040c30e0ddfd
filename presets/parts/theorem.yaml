title: The theorem
description: >-
  What is proved, what was known before, and the plan of the proof.
n: 200
mu: 4
mutation: zero-one
p: 0.75
block_length: 12
seed: 206
script:
  - say: >-
      Our example has 4 strings of 200 bits. Its mutation makes a clone with probability p = 0.75, and else flips one
      random bit. At this size, every bound of the proof has a value.
  - {until: done, view: theorem, reveal: 1}
  - {view: theorem, reveal: 2}
  - {view: theorem, reveal: 3}
  - {view: theorem, reveal: 4}
  - {view: theorem, reveal: 5}

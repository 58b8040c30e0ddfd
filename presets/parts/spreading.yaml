title: The spread lemma
description: >-
  What the proof needs of mutation, and how likely a new 1 is to be fixated before any failure.
n: 200
mu: 4
mutation: zero-one
p: 0.75
block_length: 12
seed: 206
script:
  - say: >-
      Back to our example, in blocks of n′ = 12. Strings that agree on the block share a row, but a new one has its own.
      What must the mutation be like?
  - {view: operator, reveal: 1}
  - {view: operator, reveal: 2}
  - {view: operator, reveal: 3}
  - {view: operator, reveal: 4}
  - view: operator
    say: >-
      The paper calls such a mutation conservative. Standard mutation, which flips each bit with chance χ/n, is one
      too. If χ ≤ 1, then p_clone and p_safe are at
      least about exp(−χ), c₁ is about χ·exp(−χ), and c₂ = χ.
  - until: flip
    expect: flip
    say: A new 1 has appeared at q, in one string. How likely is it to reach all four before a failure?
  - {view: spread-lemma, reveal: 1}
  - {view: spread-lemma, reveal: 2}
  - {view: spread-lemma, reveal: 3}
  - {view: spread-lemma, reveal: 4}
  - {view: spread-lemma, reveal: 5}
  - {view: spread-lemma, reveal: 6}
  - until: fixation
    expect: fixation
    say: This attempt has succeeded, as each does with probability at least 0.82. Next, how long does an attempt take?

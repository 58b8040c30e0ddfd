title: The (μ+1) EA on BinVal
description: The idea of the proof, in 45 minutes. One bit at a time is too slow, so take many, but not too many.
parts:
  - page: The (μ+1) EA on BinVal
    text: |
      Why $O(\mu\log\mu \cdot n\log n)$ generations are enough

      A theorem of Joris Belder, Johannes Lengler and Raghu Raman Ravi
    notes: >-
      This lecture gives the idea of one proof, in the order in which one might find it. The lecture "details" has the
      lemmas. The picture is a real run, and we will soon learn to read it.
  - heading: The problem
  - page: What does a population cost?
    text: |
      Flip random bits of one string, and keep what is better.
      That maximises any weighted sum of $n$ bits in $O(n\log n)$ steps.
      What if we keep many strings, as practice does?
    notes: >-
      Such a sum, with positive weights, is called a linear function. Droste, Jansen and
      Wegener showed that the weights do not matter for a single string. In a population they do, since a bit that all
      strings have can be lost again. That effect is strongest on the one called BinVal.
  - {scenario: the-problem, to: 4}
  - heading: The question
  - {scenario: the-front, from: 2, to: 2}
  - {scenario: beside-onemax, from: 1}
  - what-was-known
  - heading: One bit at a time
  - one-bit
  - {scenario: bit-by-bit, from: 1}
  - heading: Many bits at a time
  - {scenario: many-bits, to: 1}
  - {scenario: cheap-waits, to: 1}
  - {scenario: many-bits, from: 2}
  - {scenario: many-tries, from: 1}
  - heading: The dilemma
  - {scenario: cheap-waits, from: 2}
  - {scenario: wide-band, from: 1}
  - {scenario: narrow-band, from: 1, to: 2}
  - best-length
  - {scenario: narrow-band, from: 3, to: 3}
  - heading: The product
  - {scenario: narrow-band, from: 4}
  - heading: Its reach
  - many-strings
  - three-flips
  - any-mutation
  - open-question
  - each-doubling
  - heading: Summary
  - page: The argument in five lines
    text: |
      1. A spread takes $O(\mu\log\mu)$.
      2. So it often succeeds in a block of $\Theta(n/(\mu\log\mu))$ bits.
      3. Such a block takes $O(n\log n)$.
      4. There are $O(\mu\log\mu)$ blocks.
      5. $E[T] = O(\mu\log\mu \cdot n\log n)$.
    notes: >-
      All times are means, up to constant factors. The length of a spread became the number of blocks. It is open
      whether the factor log μ is needed, and whether the same holds for all linear functions.

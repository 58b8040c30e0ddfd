title: The problem
description: BinVal, one generation of the (μ+1) EA, and the runtime.
block_length: 8
seed: 1
population:
  - 1011 0010
  - 1001 1101
  - 0110 1100
  - 0101 1011
script:
  - title: The algorithm keeps a population of strings
    hide: [blocks, phase, q, k, macro-steps, fixated, generation, settings, caption, bounds]
    say: >-
      This evolutionary algorithm, the (μ+1) EA, keeps μ = 4 strings of n = 8 bits, best first. It seeks the string of
      all ones.
    notes: >-
      We study a simple evolutionary algorithm, the (μ+1) EA. It keeps μ bit strings, which start out random. Each row
      here is one string. The whole talk is about how long it needs to reach all ones.
  - title: A string's fitness is its binary value
    view: problem
    reveal: 1
    notes: >-
      The algorithm sees nothing but this number, the fitness. The rows are always sorted by it, with the fittest on
      top. Bit 1, on the left, weighs 128 here, and bit 8 weighs 1.
  - title: The leftmost difference decides
    view: problem
    reveal: 2
    notes: >-
      Compare the top two rows. They first differ at bit 3, and that settles it, although the second row has more
      ones. This one fact drives all that follows.
  - title: An offspring only has to beat the worst
    parent: 2
    flip: [5]
    expect: accepted
    ask: >-
      One generation copies a random parent, and flips each bit with probability 1/n, here the framed one. Does this
      offspring beat the worst?
    say: Yes, at bit 1. It need not beat its parent. It is accepted, and the worst string is removed.
    notes: >-
      Flipping bits is called mutation, and on average one bit flips. Let the room answer before you press. The
      offspring is worse than its parent, but it only has to beat the worst. That is how a population can lose good
      bits.
  - title: More ones need not be better
    parent: 4
    flip: [2, 7, 8]
    expect: rejected
    say: >-
      This offspring gains two bits and loses one. But the leftmost difference, in violet and marked ✗, goes against
      it. It is rejected.
    notes: >-
      If we only counted ones, this offspring would win. On BinVal, the loss of bit 2 outweighs anything to its right.
      The population stays as it was.
  - title: How many generations does it take?
    until: done
    hide: [blocks, phase, q, k, macro-steps, fixated, settings, caption, bounds]
    say: >-
      Repeat until all strings are optimal. The number of generations is the runtime T. How large is it on average?
    notes: >-
      That is the whole algorithm. Experiments often stop at the first optimum. We wait for all μ, which can only take
      longer. We want the mean of T as a function of n and μ.

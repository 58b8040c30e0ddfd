title: BinVal against OneMax
description: >-
  The same moves on two fitness functions. BinVal accepts one gain at the price of many losses, and OneMax does not.
block_length: 5
seed: 1
versus: {fitness: onemax}
population:
  - 01111 01110
  - 01111 01110
  - 01111 01110
script:
  - title: The same moves meet two fitness functions
    say: >-
      Two runs with the same start and moves. On OneMax, fitness is the number of ones, shown on the right.
      We break its ties by BinVal.
  - title: Both accept a single gain
    parent: 1
    flip: [6]
    expect: accepted
    say: A single gain is accepted on both.
  - title: So far, the two runs agree
    parent: 3
    flip: [8]
    expect: rejected
    say: And if the worst string loses a bit, both reject it.
  - title: On BinVal, one gain can pay for many losses
    parent: 1
    flip: [1, 3, 4, 7, 9]
    expect: accepted
    ask: This offspring gains bit 1 and loses four others. Which run accepts it?
    say: Only BinVal, where bit 1 outweighs all the rest. On OneMax it has 5 ones, and the worst has 7.
  - title: On OneMax, only the count matters
    parent: 3
    flip: [2, 6, 10]
    expect: rejected
    say: It also goes the other way. Two gains for one loss suit OneMax, but on BinVal the loss lies leftmost.
  - title: On BinVal, the damage spreads
    parent: 1
    say: On BinVal the damaged string is now the fittest. Here it is cloned.
  - title: The lost bits must be found again
    parent: 1
    expect: fixation
    say: >-
      One more clone, and no string on BinVal has bits 3, 4, 7 or 9. Each must be found again. The proof has to
      bound the loss of 3 and 4, in the block. The other two are collateral.
  - title: Both runs reach all ones
    until: done
    say: From there on, the moves come from the seed. The charts count the bits that all strings have.
    hint: n and N go to the moves that only one run accepts.
  - title: BinVal is slower by at most two logarithms
    board:
      - 'On OneMax: $\Theta(\mu n + n \log n)$, by Witt.'
      - 'On BinVal: $O(\mu \log\mu \cdot n \log n)$ if $\mu = o(n/\log n)$, by the paper.'
      - 'So BinVal is slower by a factor of at most $O(\log\mu \cdot \log n)$.'
      - 'Open: is the bound tight, and does it hold for all linear functions?'
    say: One pair of runs proves nothing. These are the bounds on the expected runtime.

title: With crossover
description: >-
  A crossover takes each bit from one of two parents. It can cause neither failure, but the runtime is open.
block_length: 6
crossover: 0.5
seed: 1
population:
  - 110101 100110
  - 110101 010111
  - 110011 110100
  - 110001 011100
script:
  - title: A generation either crosses or mutates
    say: >-
      In this (μ+1) GA, a generation crosses with probability 1/2, and else mutates. All strings agree left of q = 4,
      and bit 6 is fixated.
  - title: A crossover mixes two parents
    parent: 2
    mate: 3
    take: [1, 3, 5, 7, 8, 10]
    expect: accepted
    say: >-
      For each bit, a coin decides between the parent and its mate. The marked bits come from the mate. This offspring
      beats both.
  - title: A crossover cannot destroy
    parent: 1
    mate: 4
    take: [4, 6, 11]
    expect: accepted
    ask: Can a crossover lose the fixated bit 6, and so cause a destruction?
    say: No. Both parents have every fixated bit, so the offspring has it too. It can lose q, as this one does.
  - title: A crossover cannot interfere
    parent: 4
    mate: 2
    take: [2, 3, 4, 9]
    expect: fixation
    ask: Can it gain bit 3, left of q, and so cause an interference?
    say: No. Left of q, both parents agree. This offspring takes bit 4 from its mate, and now all strings have it.
  - title: Only a mutation can cause a failure
    parent: 1
    flip: [3]
    expect: interference
    say: Only a mutation can find a 1 that no string has, and only a mutation can cause a failure.
  - title: This run ends too
    until: done
    say: From there on, the moves come from the seed, and the run ends.
    hint: To compare, press s and set versus to crossover=0.
  - title: With crossover, the runtime is open
    board:
      - 'A crossover causes neither failure.'
      - 'It can gain several bits at once, but never one that all strings lack.'
      - 'Open: does the bound $O(\mu \log\mu \cdot n \log n)$ hold for the GA?'
      - 'Open: can crossover provably speed up BinVal?'
    say: The paper proves no bound with crossover. Its runtime is open.

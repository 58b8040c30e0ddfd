title: A board, a challenge and a second run
seed: 4
block_length: 4
crossover: 0.25
versus: {fitness: onemax, mu: 2}
population:
  - 1111 0010 0110
  - 1111 0000 0110
  - 1111 0000 0100
script:
  - reveal: 1
    board:
      - 'Recall that $H_m \le \ln m + 1$.'
      - 'A block of $n''$ bits costs \$5.'
  - reveal: 2
  - challenge: Gain bit 5.
    parent: 1
    flip: [5]
    expect: accepted
    say: This is one solution.
    hint: Press the space bar.
    view: grid
  - {parent: 2, mate: 1, take: [5], ask: What does the mate give?}
  - {run: 10, view: versus, say: Both runs go on.}

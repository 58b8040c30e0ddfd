title: The (μ+1) EA on BinVal
description: The main talk, in 45 minutes. It goes from the problem through the proof to its reach.
parts:
  - heading: The problem
  - the-problem
  - heading: The question
  - {scenario: the-front, from: 1, to: 2}
  - {scenario: beside-onemax, from: 1}
  - {scenario: the-front, from: 3}
  - heading: The terms
  - {scenario: flip-and-spread, to: 11}
  - {scenario: interference, from: 4, to: 6}
  - {scenario: destruction, to: 5}
  - heading: The idea
  - {scenario: the-proof, from: 1, to: 1}
  - {scenario: the-idea, from: 1, to: 1}
  - {scenario: long-blocks, from: 1}
  - {scenario: the-idea, from: 2}
  - heading: The proof
  - {scenario: the-proof, from: 2}
  - {scenario: short-blocks, from: 1}
  - heading: Its reach
  - {scenario: paper-scale, from: 8}
  - many-strings
  - many-flips
  - open-question

title: Side trips
description: A talk of a first tour, each event, and other runs, operators and fitness functions, with exercises at the end.
parts:
  - first-run
  - flip-and-spread
  - interference
  - destruction
  - collateral
  - block-by-block
  - zero-one
  - rls
  - same-mean
  - one-plus-one
  - proof-regime
  - paper-scale
  - onemax
  - crossover
  - exercises

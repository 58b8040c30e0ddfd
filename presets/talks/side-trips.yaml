title: Side trips
description: A talk of a first tour and of other runs, operators and fitness functions, with exercises at the end.
parts:
  - first-run
  - collateral
  - block-by-block
  - zero-one
  - rls
  - same-mean
  - one-plus-one
  - proof-regime
  - onemax
  - crossover
  - exercises

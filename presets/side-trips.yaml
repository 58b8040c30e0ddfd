title: Side trips
description: A talk of other runs, operators and fitness functions, with exercises at the end.
parts:
  - collateral
  - block-by-block
  - zero-one
  - rls
  - one-plus-one
  - proof-regime
  - onemax
  - crossover
  - exercises

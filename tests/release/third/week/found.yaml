format: 1
title: Interference, then destruction
n: 24
mu: 6
mutation: standard
chi: 1
block_length: 8
seed: 775
script:
  - {until: interference, expect: [interference]}
  - {until: destruction, expect: [destruction]}

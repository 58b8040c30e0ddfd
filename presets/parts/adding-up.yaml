title: The sum and the block length
description: >-
  The lemmas add up to a runtime bound, and the right block length turns it into the theorem.
n: 200
mu: 4
mutation: zero-one
p: 0.75
block_length: 12
seed: 206
script:
  - say: Once more the same run. We add up the macro steps of one block, and then the 17 blocks.
  - {run: 2287, view: sum, reveal: 1}
  - {view: sum, reveal: 2}
  - {view: sum, reveal: 3}
  - {view: sum, reveal: 4}
  - {view: block-length, reveal: 1}
  - {view: block-length, reveal: 2}
  - {run: 2226, view: block-length, reveal: 3}
  - {view: block-length, reveal: 4}
  - {until: done, view: block-length, reveal: 5}
  - {view: block-length, reveal: 6}
  - {view: sum, say: The bound is about 18 times this run. It assumes the worst in every block and every phase.}
  - view: block-length
    reveal: 1
    say: The block length changes only our bound, and never the run.
    hint: Try [ and ].
    any_block_length: true

title: n = 300
description: The proof needs only four conditions of the mutation.
n: 300
mu: 20
block_length: 5
seed: 1
script:
  - title: Any conservative mutation will do
    hide: [phase, k, macro-steps, generation, settings, caption, bounds]
    view: operator
    reveal: 0
    say: >-
      Other ways to flip bits work too, if clones are common, flips in a set S often come alone (safe), and few flips
      hit S.
    notes: >-
      Do not read out the table. S is any set of positions, and a flip in S is safe if nothing outside S flips. The
      paper calls a mutation with these four conditions conservative. Ours is the standard one, and the other two
      columns show that it is not special.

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
      Other mutations work too, if clones are common, flips often come alone (safe), and each set S of positions gets
      about its share of flips.
    notes: >-
      Do not read out the table. S is any set of positions, and a flip in S is safe if nothing outside S flips. The
      paper calls a mutation with these four conditions conservative. Ours is the standard one, and the other two
      columns show that it is not special. One clones or flips a single bit, with even chances. The other flips 0, 1 or
      2 bits, with the chances that head its column.

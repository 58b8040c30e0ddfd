title: 0/1 mutation
description: >-
  A simpler operator: a clone with probability p, else exactly one flip. The same proof applies.
mutation: zero-one
p: 0.5
block_length: 4
seed: 1
population:
  - 1111 0001 0110
  - 1111 0001 0110
  - 1111 0001 0110
  - 1111 0001 0110
script:
  - title: A clone or one flip is enough
    say: Half of the offspring are clones, and the others differ in one bit. The proof needs no more than that.
  - title: 0/1 mutation is conservative
    view: operator
    say: This operator meets all four conditions, so it is conservative.
  - title: A single gain is always safe
    parent: 1
    flip: [7]
    expect: flip
    say: The move that ends a flip phase has no second flip, so it never destroys. In the paper's terms, p_safe = 1.
  - title: Clones do the spreading
    parent: 1
    expect: accepted
    say: Clones do the spreading, and p_clone is simply p.
  - title: One flip can destroy
    parent: 1
    flip: [8]
    expect: destruction
    ask: With a single flip, and that one a loss, can an offspring still be accepted?
    say: Yes. It meets the worst, not its parent, and the worst lacks q. Destruction needs only one flip.
  - title: One flip can interfere
    parent: 4
    flip: [5]
    expect: interference
    say: So does interference. Both failures take a flip in the block, which has probability (1−p)·n′/n.
  - title: p trades waiting against spreading
    until: block
    expect: block
    say: A larger p means quicker, safer spreading, but longer flip phases.
  - title: A constant p changes only constants
    until: done
    expect: block
    say: Any constant p strictly between 0 and 1 gives the same bound, up to a constant factor. What if p is 0?

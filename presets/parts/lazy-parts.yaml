title: n = 18, μ = 3, χ = 3
description: A coupling shows that a high mutation rate only wastes time.
n: 18
mu: 3
chi: 3
block_length: 6
seed: 1
script:
  - title: "Corollary: a rate of χ/n costs only exp(χ)"
    hide: [settings, caption, bounds]
    run: 35
    view: large-chi
    reveal: 5
    say: >-
      For standard mutation, pictured at n = 18 and χ = 3. For constant χ, the lemmas alone pay exp(4χ). A coupling pays
      only exp(χ).
    notes: >-
      Clones and safe flips both have a chance of about exp(−χ). The lemmas would pay for that once each in c₁ and δ, and
      twice in n′. That needs n′ ≥ 1. Otherwise blocks of one bit pay only exp(χ), but keep their n². Each row of the
      picture is one offspring, and we will see why most of them are marked idle.
  - title: A block is a smaller EA
    view: large-chi
    reveal: 1
    say: Here a block is any stretch of n′ bits. Once all left of it is fixated, it behaves like an EA of its own.
    notes: >-
      The small EA has the rate χ′/n′. It gets the same parents, and the same flips inside the block, unless a bit
      further left flips. Bits right of the block only break ties between strings that agree on it.
      So the two populations agree on the block at all times.
  - title: A flip further left makes it idle
    view: large-chi
    reveal: 2
    notes: >-
      All strings have ones in the b finished bits, so an offspring that flips one of them is worse than everyone. The
      bits flip independently, so idling does not change the flips inside the block.
  - title: Cut the string so that each part sees about one flip
    view: large-chi
    reveal: 3
    say: Each part expects about 1/2 to 1 flips, so the theorem holds for it. Its length is only about n/χ.
    notes: >-
      There are ⌈χ⌉ parts, and the theorem's bound for each is smaller by the same factor. So together they cost only
      the theorem's bound. If the lengths do not fit, the last part overlaps the one before. Rounding can put
      χ′ a little above 1, which the paper passes over, but any χ′ between two positive constants is conservative too.
  - title: Idling costs at most about exp(χ)
    view: large-chi
    reveal: 4
    say: Idling slows a part by the fraction on the left. The picture shows its bound, which is O(exp(χ)) if χ = O(√n).
    notes: >-
      Even the last part works whenever no bit left of it flips. The bound is O(exp(χ)) as long as χ is at most of
      the order of √n. That proves the corollary.
  - title: The same argument rules out a threshold in χ
    view: large-chi
    reveal: 6
    notes: >-
      On some monotone functions, the runtime jumps to another order when χ passes a constant. This argument rules that
      out on BinVal, and shorter parts reach any smaller constant rate. The paper remarks that the idea also fits the
      (μ+λ) EA, and uniform crossover.

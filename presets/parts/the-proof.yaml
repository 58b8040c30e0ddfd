title: A run with n = 60, μ = 12 and n′ = 12
description: The lemmas and their sum, each on a picture of one run.
n: 60
mu: 12
block_length: 12
seed: 3
script:
  - run: 579
    view: macro-steps
    hide: [settings, caption, bounds]
    say: >-
      One block's life. Blue lines are flip phases. Wedges show the carriers growing. A mark ends each spread phase,
      and gives it its colour.
    notes: >-
      Time goes to the right. A wedge grows as the carriers multiply. Green ones end in a fixation, and the others in
      a failure. Above them, k goes up three times, but mostly down. The last D came with the gain that ended a wait,
      so it ends no macro step. A failed wedge that reaches μ has fixated q in the generation of its failure.
  - view: operator
    reveal: 1
    say: >-
      The proof fits any mutation with four properties. First, it must make a clone with constant probability. For
      ours, that is about 1/e.
    notes: >-
      Now we make the idea exact. The proof works for any mutation that meets four conditions, which the paper calls
      conservative. Each row here is one offspring.
  - view: operator
    reveal: 2
    notes: >-
      S will be the zeros of the current block. A safe flip there is a pure gain, so it is accepted and destroys
      nothing. For our mutation, p_safe is at least 1/e.
  - view: operator
    reveal: 3
    say: Third, the chance of a safe flip grows with the size of S. For our mutation, the constant c₁ is about 1/e.
    notes: >-
      For our mutation, each bit of S flips alone with probability at least 1/(en). Adding these up gives c₁ = 1/e.
  - view: operator
    reveal: 4
    say: Fourth, few bits of S flip, even if we know of a flip elsewhere. For our mutation, the constant c₂ is 1.
    notes: >-
      Our bits flip independently, so a flip elsewhere changes nothing. We will use this with S as the whole block,
      and with S as its fixated bits given a gain among its zeros.
  - view: spread-lemma
    reveal: 1
    notes: >-
      Each column is the population with i carriers. A carrier is the parent with probability i/μ, and is cloned with
      probability p_clone. Other moves may add a carrier too, which only helps.
  - view: spread-lemma
    reveal: 2
    notes: >-
      The chance of at least one flip in the block is at most the mean number of such flips. This bound is the same in
      every state.
  - view: spread-lemma
    reveal: 3
    notes: >-
      Generations in which nothing happens do not matter here. The danger is greatest at the start, when there is a
      single carrier.
  - view: spread-lemma
    reveal: 6
    notes: >-
      The advance comes first with probability at least 1/(1 + C/i), and that is at least exp(−C/i). A spread that
      starts with more carriers has fewer states to pass. C is of the order of n′μ/n, so this already asks for blocks
      of n/(μ log μ) bits.
  - view: durations
    reveal: 1
    notes: >-
      The blue lines are this block's flip phases. Take S as the k zeros. On average, the wait is longest for the last
      of them.
  - view: durations
    reveal: 2
    notes: >-
      This is one over the chance to advance. With twice the carriers, a step takes half the time, but there are twice
      as many steps to the next doubling.
  - view: durations
    reveal: 4
    notes: So each doubling of the carriers costs about the same, and there are log μ of them.
  - view: drift-lemma
    reveal: 1
    notes: >-
      Green bars are the steps in which k fell. A macro step that begins in a spread phase needs no safe flip, so the
      bound holds for it too. We count each fall as only 1.
  - view: drift-lemma
    reveal: 3
    notes: >-
      Apply the fourth condition to the block's fixated bits, in each of these generations. The gain that ends a flip
      phase lies among the zeros, which are a disjoint set. For an unusual mutation the 1 may have to be 1/p_safe,
      which is still a constant.
  - view: drift-lemma
    reveal: 4
    notes: >-
      These few steps only illustrate the two terms. They prove nothing, since k always ends a block at 0. At this small
      n, the proof's cautious δ is negative for every n′. For a large n, we will choose n′ so that it is positive.
  - view: drift-lemma
    reveal: 5
    notes: >-
      This is the main tool that we borrow. It is distance divided by speed, and it holds although single steps may go
      the wrong way.
  - view: drift-lemma
    reveal: 6
    notes: >-
      We follow k until it is first below its present value. On the way it may rise. X is how far k lies above that
      goal. A larger fall would overshoot 0, which is why we counted it as only 1.
  - view: sum
    reveal: 2
    notes: >-
      This is the argument of Wald's identity. A macro step is at most one flip phase and one spread phase. If k has
      risen in between, the wait is only shorter.
  - view: sum
    reveal: 3
    notes: >-
      From k zeros to k/2 takes k/2 waits of about n/k each, so about n in all, whatever k is. The second term is the
      spreading, once for each bit.
  - until: done
    view: sum
    reveal: 4
    notes: The thin lines in the solid green are the borders of the five blocks. One thing is still free, the length n′.

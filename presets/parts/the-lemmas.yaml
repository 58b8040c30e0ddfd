title: n = 60, μ = 12, n′ = 12
description: The definitions and the lemmas, each on a picture of one block.
n: 60
mu: 12
block_length: 12
seed: 769
script:
  - title: "Theorem: on BinVal, a population costs O(μ log μ)"
    hide: [settings, caption, bounds]
    view: theorem
    reveal: 0
    say: For μ ≥ 2 and any conservative mutation. T counts the generations until all strings are optimal.
    notes: >-
      The paper's runtime ends at the first optimum, which can only be sooner. The proof bounds the time for one block
      from any start, and adds up the blocks. The older bound with μ⁵ needs μ below about the fifth root of n/log n.
  - title: The proof watches one block
    run: 1016
    say: >-
      k counts the block's unfixated positions, out of n′. In a spread phase the strings disagree on the block, first at
      q. Carriers win.
    notes: >-
      A position is fixated if all strings have a 1 there. While they agree on the block, we wait in a flip phase. The current block is the first with an unfixated position.
      The carriers are the strings with a 1 at q, and they beat all others. We assume nothing right of the block.
  - title: A macro step ends in a fixation or a failure
    run: 23
    expect: destruction
    say: >-
      A macro step is a spread and any wait before. In the block, accepted gains left of q, or lost fixated bits, fail
      the spread.
    notes: >-
      A macro step is one spread phase, with the flip phase before it if there is one. An accepted gain left of q
      is an interference, and the loss of a fixated bit a destruction. Both concern only the current block. One kind of
      destruction is no failure. The gain that ends a flip phase can destroy a bit as well, and that ends no macro step.
      The drift lemma pays for it.
  - title: Our example's blocks are too long, on purpose
    run: 351
    expect: block
    view: macro-steps
    say: >-
      These blocks have six times n/(μ ln μ) bits. The proof needs a small factor in place of six, but long blocks make
      failures visible.
    notes: >-
      This is the life of block 4, with k above and the carriers below. It has six macro steps, of which one ends in
      an interference and one in a destruction. The proof must bound how often a step succeeds, how long it takes, and
      how many are needed.
  - title: Four conditions make a mutation conservative
    view: operator
    reveal: 0
    say: A flip in a set S is safe if nothing outside S flips. These values are for n = 60, and hardly change with n.
    notes: >-
      The first two columns are the paper's operators. Standard mutation flips each bit with probability χ/n, and the
      paper checks it for χ at most 1. 0/1 mutation clones with probability p, and else flips one bit. The third is
      our own example, which flips 0, 1 or 2 bits with the chances 0.4, 0.3 and 0.3.
  - title: Standard mutation often flips one bit alone
    view: operator
    reveal: 2
    say: >-
      For constant χ ≤ 1, each bit flips alone with probability at least χ·exp(−χ)/n. That gives the second and the
      third condition.
    notes: >-
      Each row is one offspring. Let S be the block's zeros. In a flip phase all strings agree on the block, so an
      offspring with a safe flip beats them all.
      A clone has probability (1 − χ/n)^n, about exp(−χ). For 0/1 mutation, all flips are
      safe, and the four constants are p, 1, 1 − p and 1 − p.
  - title: Few flips hit a small set
    view: operator
    reveal: 4
    say: >-
      Standard mutation's bits are independent, so c₂ = χ, whatever else flips. We need that when one mutation gains a
      bit and loses others.
    notes: >-
      For standard mutation the bits flip independently, so c₂ is χ. We use the condition twice. With S as the block,
      it bounds the chance of a failure. With S as its fixated bits, it bounds the loss.
  - title: "Lemma: a spread in a short block often succeeds"
    view: spread-lemma
    reveal: 0
    notes: >-
      C compares the rate of flips in the block with the rate at which one carrier is cloned. If C is c/ln μ, the bound
      is a constant. The proof follows the number i of carriers from 1 to μ.
  - title: A carrier's clone advances the spread
    view: spread-lemma
    reveal: 1
    notes: >-
      Each column is the population with i carriers. A carrier is the parent with probability i/μ, and is cloned with
      probability p_clone. Other moves may add a carrier too, which only helps.
  - title: A failure needs a flip in the block
    view: spread-lemma
    reveal: 2
    notes: >-
      The chance of at least one flip in the block is at most the mean number of such flips. This bound is the same in
      every state.
  - title: Only the ratio of the two matters
    view: spread-lemma
    reveal: 3
    notes: >-
      Generations in which neither happens do not count. The danger is greatest at the start, when there is a single
      carrier.
  - title: Each state is passed with a good chance
    view: spread-lemma
    reveal: 4
    say: The advance comes first with probability at least 1/(1 + C/i). The spread must then succeed from there.
    notes: >-
      Here s_i is the least chance of success from any population with at least i carriers, and s_μ is 1. A generation
      adds at most one carrier, so every state is visited.
  - title: The product of all states proves the lemma
    view: spread-lemma
    reveal: 6
    say: Use 1/(1 + C/i) ≥ exp(−C/i), and add up the exponents. So C should be of the order 1/log μ.
    notes: >-
      A spread that starts with more carriers has fewer states to pass. C is of the order of n′μ/n, so this already asks
      for blocks of n/(μ log μ) bits.
  - title: "Lemma: both phases are short"
    view: durations
    reveal: 0
    notes: >-
      Both bounds hold from any population, whatever happened before. We will need that when we add up a random number
      of macro steps.
  - title: A flip phase waits for one of k zeros
    view: durations
    reveal: 1
    notes: >-
      This block's flip phases are lit. Take S as the k zeros, on which all strings agree. A geometric wait has a mean of
      one over its chance. So the bound is largest for the last zero. In this run, that wait happened to be short.
  - title: A spread is slowest at its start
    view: durations
    reveal: 2
    notes: >-
      This is one over the chance to advance. With twice the carriers, a step takes half the time, but there are twice
      as many steps to the next doubling.
  - title: The harmonic sum gives μ log μ
    view: durations
    reveal: 4
    notes: >-
      This block's spread phases are lit. Each doubling of the carriers costs about the same, and there are log μ of
      them. That proves the lemma.
  - title: "Lemma: k falls on average"
    view: drift-lemma
    reveal: 0
    notes: >-
      This is k after each macro step of our block. We bound the chance that it falls and the number of bits that are
      lost, and then choose n′ so that the first wins.
  - title: A safe gain that spreads lowers k
    view: drift-lemma
    reveal: 1
    say: The bars count this run's macro steps so far. k falls if the flip phase, if any, ends safely and the spread succeeds.
    notes: >-
      A macro step that begins in a spread phase needs no safe flip, so the bound holds for it too. Several bits may be
      fixated together, but we count each fall as only 1.
  - title: A generation loses few bits
    view: drift-lemma
    reveal: 2
    say: Only destructions raise k. A generation loses at most the fixated bits that it flips, which the fourth condition bounds.
    notes: >-
      The generation that ends a flip phase is known to have a gain among the zeros. Those are a disjoint set, and this
      is why the fourth condition must hold even then.
  - title: A macro step has few dangerous generations
    view: drift-lemma
    reveal: 3
    say: >-
      Each spread generation can destroy, as can the gain that ends the wait. That adds 1 for the paper's operators, and
      1/p_safe in general.
    notes: >-
      Earlier in a flip phase, an offspring that only loses bits of the block is rejected. The phase ends on an accepted
      gain, and our conditions promise acceptance only for a safe one. So in general the 1 is 1/p_safe, which is still a
      constant. The paper has 1 there.
  - title: Gain less loss bounds the drift
    view: drift-lemma
    reveal: 4
    say: >-
      Here the bound δ is −23, although k mostly falls. With this n and μ, no block makes it positive, so we enlarge n.
    notes: >-
      That k falls overall proves nothing, since it always ends at 0. The bounds are cautious. They count
      every flip in the block as a failure, and charge a whole spread for every step.
  - title: "Lemma: each bit of a block takes few, short macro steps"
    view: sum
    reveal: 0
    notes: >-
      From here on, suppose that δ is positive. The pictures return to our small example, where they are easier to
      read. The proof has two steps. Each value of k needs few macro steps, and we know how long each takes.
  - title: Time is at most distance over speed
    view: drift-lemma
    reveal: 5
    notes: >-
      This is the main tool that we borrow, by He and Yao. It holds although single steps may go the wrong way.
  - title: Each value of k needs few macro steps
    view: drift-lemma
    reveal: 6
    notes: >-
      We follow k until it is first below its present value, and on the way it may rise. The lit stretch is the longest
      such way in this block. A larger fall would overshoot the goal, which is why we counted it as only 1.
  - title: A macro step is at most one wait and one spread
    view: sum
    reveal: 1
    notes: >-
      If k has risen above the value that we are trying to leave, the wait is only shorter. So the bound for that value
      holds all the way.
  - title: Multiply the steps by their length
    view: sum
    reveal: 2
    say: The picture shows one wait and one spread for each k. Their bounds hold whatever came before, so we may multiply by 1/δ.
    notes: >-
      This is the argument of Wald's identity. The number of steps is random, and so are their lengths, but each
      length has the same bound on its mean. The picture has the sizes of our small example, whose δ is negative, so it
      only illustrates the sum.
  - title: The waits form a harmonic sum
    view: sum
    reveal: 3
    notes: >-
      From k zeros to k/2 takes k/2 waits of about n/k each, so of the order of n, whatever k is. The second term is the
      spreading, once for each bit. That proves the lemma.
  - title: The blocks add up to the theorem
    until: done
    view: block-length
    reveal: 6
    notes: >-
      A finished block stays finished, and our bound on a block holds from any start. So the means add up. The picture
      is our small example's whole run, with time going down.
  - title: Keeping log n′ gives a sharper bound
    view: theorem
    reveal: 4
    notes: >-
      We replaced log n′ by log n only to get a short formula. That changes the order only if μ is nearly n, at
      least n to the power 1 − o(1). The maximum with 1 covers a large μ, to which we turn now.

title: At the paper's scale
description: >-
  A thousand bits and fifty individuals: the same phases, seen from far away.
n: 1000
mu: 50
chi: 1
block_length: 20
seed: 1
script:
  - say: Fifty strings of 1,000 bits. A row stands for many strings, and a shade for the share of ones.
    hint: z changes the zoom.
  - until: fixation
    expect: fixation
    say: Bit 1 is fixated after 39 generations. Right of the block, the population is still mostly noise.
  - until: flip
    expect: flip
    say: When the first flip phase ends, the strings are near copies. Spreading a mutation spreads its whole string.
  - until: destruction
    expect: destruction
    say: A destruction, just as with three individuals. A block of 20 is far longer than the proof would dare.
  - until: block
    expect: block
    say: The first of the 50 blocks has taken about 4,000 generations.
  - run: 40001
    expect: rejected
    say: The finished part grows from the left. More and more offspring lose a bit in it, as this one does at >, and are rejected.
  - until: optimum
    expect: optimum
    say: The first optimum comes after about 3·μ·n generations. The proof's best bound here is 22 times that.
  - until: done
    expect: block
    say: All fifty are optimal. Is the factor log μ in the bound real? That is open, and the paper suspects that it is not.
  - board:
      - 'Our runs at $n = 100{,}000$ and $\chi = 1$:'
      - '$T/(\mu n)$ is 3.77 at $\mu = 200$, 4.44 at $\mu = 800$, and 5.19 at $\mu = 3200$.'
      - 'A fit gives $T/(\mu n) \approx 1.02 + b \ln\mu$, with $b$ from 0.48 to 0.55.'
      - 'On OneMax at $n = 10{,}000$, it falls from 1.14 to 0.97 instead.'
    say: Each doubling of μ adds about the same amount, as a factor log μ would. That is evidence, not proof.

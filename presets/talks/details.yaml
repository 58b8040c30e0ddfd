title: The proof in detail
description: Each lemma of the proof, first stated and then proved.
parts:
  - page: The proof in detail
    text: |
      The (μ+1) EA solves BinVal in $O(\mu\log\mu \cdot n\log n)$ generations

      A theorem of Joris Belder, Johannes Lengler and Raghu Raman Ravi
    notes: >-
      This lecture follows the one called "course", and assumes its idea. We state each lemma, and then prove it. While
      we prove the lemmas, a panel lists the latest results. Its times are means, and it lights those that a step calls on.
  - heading: The setting
  - {scenario: the-lemmas, to: 4}
  - heading: Conservative operators
  - {scenario: the-lemmas, from: 5, to: 7}
  - heading: The spread lemma
  - {scenario: the-lemmas, from: 8, to: 13}
  - heading: The durations
  - {scenario: the-lemmas, from: 14, to: 17}
  - heading: The drift lemma
  - {scenario: the-lemmas, from: 18, to: 22}
  - {scenario: the-choice, from: 1, to: 2}
  - positive-drift
  - heading: The sum
  - {scenario: the-lemmas, from: 23, to: 28}
  - {scenario: the-choice, from: 3}
  - {scenario: the-lemmas, from: 29}
  - heading: A large population
  - large-population
  - heading: A high mutation rate
  - {scenario: lazy-parts, from: 1}
  - heading: Open questions
  - page: The paper leaves five questions open
    text: |
      1. Is the bound tight? Might even $\mu n + n\log n$ suffice?
      2. Does it hold for all linear functions?
      3. Can the known results on (μ+1) RLS be improved?
      4. And those on getting all but the last $n/\mu$ bits right?
      5. Does the bound hold with crossover, and can that help?
    notes: >-
      The paper's experiments suggest the order μn + n log n, as on OneMax. In our own runs at n = 10,000 and more, the
      time over μn keeps rising with μ, and the course shows both. Krejca, Neumann and Witt studied questions 3 and 4,
      and the paper suggests another look. RLS is 0/1 mutation with p = 0, which fails the first condition. The talk
      "side-trips" has runs with RLS, with other linear functions and with crossover.

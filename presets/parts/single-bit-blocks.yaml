title: Single-bit blocks
description: >-
  With n′ = 1 no failure can occur. That is the proof of Krejca, Neumann and Witt for a large μ.
block_length: 1
seed: 1
population:
  - 1100 0111
  - 1100 0111
  - 1100 0111
script:
  - say: As in Krejca, Neumann and Witt, every bit is a block of its own. The current block is bit 3, the first that is not fixated.
  - parent: 1
    flip: [5]
    expect: accepted
    say: A gain at bit 5 is accepted, but lies outside the block. For the proof, the flip phase goes on.
  - parent: 3
    flip: [3]
    expect: flip
    ask: Bit 3 now overtakes bit 5. Is that an interference?
    say: No. Bit 5 lies outside the block, so it never was q. A block of one bit has no place left of q.
  - parent: 1
    flip: [7]
    expect: collateral
    ask: A carrier loses the fixated bit 7. Is that a destruction?
    say: No. A loss right of the block is collateral, and ends nothing. The block holds nothing but q, so there is nothing to destroy.
  - {parent: 1, expect: [fixation, block], say: "So every macro step succeeds, and finishes a block."}
  - {view: large-mu, reveal: 1}
  - {view: large-mu, reveal: 2}
  - {view: large-mu, reveal: 3}
  - {view: large-mu, reveal: 4, say: "In the shaded range, n² is the smaller term. There the theorem holds even without its log n."}
  - until: done
    expect: block
    say: That completes the theorem for every μ ≥ 2. The run is the same for any n′; only our account of it changes.

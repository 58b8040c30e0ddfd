title: Collateral damage
description: >-
  Right of the current block, fixated bits come and go all the time. The proof need not care.
block_length: 4
seed: 1
population:
  - 1111 1011 1111
  - 1111 1011 1111
  - 1111 1011 1111
script:
  - title: A later block must wait for its turn
    say: Only bit 6 is missing. Block 3 is all ones already, but its turn has not come.
  - title: A loss right of the block is collateral
    parent: 1
    flip: [6, 10]
    expect: [flip, collateral]
    say: Bit 6 is gained, and bit 10 lost in the same move. The loss lies right of the block, so we call it collateral.
  - title: Collateral damage is no failure
    parent: 1
    flip: [9, 12]
    expect: collateral
    ask: The carrier loses two more bits of block 3. Does the macro step fail?
    say: No. Only the current block can hold a failure. Neither k nor the counter has moved.
  - title: A block can get worse before its turn
    parent: 2
    expect: [fixation, block]
    say: Bit 6 is fixated, and block 2 finished. Block 3 becomes current, in a worse state than it began.
  - title: Finished blocks are safe for good
    parent: 1
    flip: [6, 10]
    expect: rejected
    ask: This offspring mends bit 10, but loses bit 6 of the finished block. Is it accepted?
    say: Never. Nothing to the right can pay for a loss on the left, so finished blocks are safe for good.
  - title: Collateral damage costs the proof nothing
    until: done
    expect: block
    say: >-
      The proof assumes nothing about a block until its turn, and bounds its time from any start. So collateral damage
      is free.

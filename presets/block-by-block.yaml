title: Block by block
description: >-
  From all zeros to all ones: the runtime is a sum over blocks, and each block is a short series of macro steps.
n: 16
mu: 4
chi: 1
block_length: 4
seed: 1
population: zeros
script:
  - title: The runtime is a sum over blocks
    say: Four blocks, all zeros. The proof bounds the time for one block, and multiplies by their number.
  - title: Many zeros make a short wait
    until: flip
    expect: flip
    say: With k = 4 zeros to hit, the first flip phase is short. This one took 3 generations.
  - title: A spread can follow without a wait
    until: fixation
    expect: fixation
    say: Bit 1 is fixated. Bit 2 came along in one string, so the next macro step needs no flip phase.
  - title: Bit by bit, k comes down
    until: fixation
    expect: fixation
    say: Bit 2 is fixated too, and k = 2. A successful macro step lowers k, unless the gain that began it destroyed a bit.
  - title: The last zero takes longest, on average
    until: fixation
    expect: fixation
    ask: Once bit 3 is fixated, one zero is left in the block. Will the next wait be shorter or longer?
    say: Longer, on average. With k = 1, only one of the n positions helps.
  - title: The waits add up to n log n′
    until: flip
    expect: flip
    say: That took 42 generations. Waits of the order n/k add up to n·log n′ for a block, the log n of the theorem.
  - title: The proof ignores gains on the side
    until: block
    expect: block
    say: Block 1 is finished. Block 2 has gained some ones on the side, but the proof does not count on that.
  - title: The optimum need not wait for the blocks
    until: optimum
    expect: [flip, optimum]
    say: The first optimum can come early. This one enters while block 2 is still current.
  - title: The block times add up to the runtime
    until: done
    expect: block
    view: history
    say: The four block times add up to the runtime. The last two are short, since those blocks had gained their ones on the side.

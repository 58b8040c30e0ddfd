"""The sizes past which the program refuses, rather than crawls."""

N = 100_000
MU = 10_000
BITS = 10**7  # n·μ
BITS_COMPILED = 10**9  # n·μ in a sweep with the compiled engine
FLIP_COUNT = 1_000  # the most positions that an entry of `flip_counts` stands for
SEED = 2**64 - 1
GENERATIONS = 10**13  # within one lane of the random stream

FILE_BYTES = 16 * 2**20
NESTING = 20
VALUES = 200_000  # keys, values and lists in a file
SCRIPT_ENTRIES = 10_000
SCRIPT_GENERATIONS = 2_000_000
TALK_PARTS = 200

EXPORT_FRAMES = 1_000
BOARD_LINES = 40
BOARD_WIDTH = 500
FORMULA_LENGTH = 500
FORMULA_NESTING = 20
WEIGHT = 10**9

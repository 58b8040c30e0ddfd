"""docs/model.md, read literally and slowly, on strings of characters. It shares no code with the package."""

import math
from fractions import Fraction


def fixated(rows):
    return {position for position in range(1, len(rows[0]) + 1) if all(row[position - 1] == "1" for row in rows)}


def blocks(n, length):
    return [list(range(start, min(start + length, n + 1))) for start in range(1, n + 1, length)]


def state(rows, length):
    fixed = fixated(rows)
    for number, block in enumerate(blocks(len(rows[0]), length), 1):
        if open_positions := [position for position in block if position not in fixed]:
            mixed = [position for position in block if len({row[position - 1] for row in rows}) == 2]
            q = mixed[0] if mixed else None
            carriers = q and sum(row[q - 1] == "1" for row in rows)
            return {
                "block": number,
                "phase": "spread" if q else "flip",
                "q": q,
                "carriers": carriers,
                "k": len(open_positions),
            }
    return {"block": None, "phase": "done", "q": None, "carriers": None, "k": 0}


def events_of(rows, after, child, flips, length):
    before = state(rows, length)
    every_block = blocks(len(child), length)
    block = every_block[before["block"] - 1]
    lost = sorted(fixated(rows) - fixated(after))
    gains = [position for position in flips if position in block and child[position - 1] == "1"]
    spreading = before["phase"] == "spread"
    q = before["q"]
    still_open = state(after, length)["block"] or len(every_block) + 1
    fixations = [q] if q in fixated(after) else []
    listed = {
        "flip": [] if spreading else gains[:1],
        "fixation": gains[:1] if len(rows) == 1 else fixations,
        "interference": [position for position in gains if spreading and position < q],
        "destruction": [position for position in lost if position in block],
        "collateral": [position for position in lost if position > block[-1]],
        "block": list(range(before["block"], still_open)),
    }
    events = {event: positions for event, positions in listed.items() if positions}
    if "0" not in child and all("0" in row for row in rows):
        events["optimum"] = []
    return events


def weights_of(fitness, n):
    return {"binval": [2 ** (n - i) for i in range(1, n + 1)], "onemax": [1] * n, "linear": list(range(n, 0, -1))}[
        fitness
    ]


def offspring(rows, move):
    """Make a move: a parent and its flips, or a parent, a mate and the positions taken from the mate."""
    parent = rows[move[0] - 1]
    if len(move) == 3:
        return "".join((rows[move[1] - 1] if i in move[2] else parent)[i - 1] for i in range(1, len(parent) + 1))
    return "".join("10"[int(bit)] if position in move[1] else bit for position, bit in enumerate(parent, 1))


def trace(rows, length, moves, weights=None, *, crosses=False):
    """Without weights, the fitness is BinVal."""

    def rank(row):
        return sum(weight * int(bit) for weight, bit in zip(weights or [], row, strict=False)), row

    def labels():
        if weights is None:
            return state(rows, length) | {"macro_steps": macro_steps, "population": rows}
        phase = None if "0" in "".join(rows) else "done"
        return dict.fromkeys(("block", "q", "carriers", "k", "macro_steps")) | {"phase": phase, "population": rows}

    rows = sorted(rows, key=rank, reverse=True)
    macro_steps = 0
    head = {"generation": 0, "parent": None, "flips": [], "accepted": None, "events": {}}
    yield head | labels() | ({"mate": None} if crosses else {})
    for generation, move in enumerate(moves, 1):
        phase = labels()["phase"]
        if phase == "done":
            return
        child = offspring(rows, move)
        flips = [position for position, bit in enumerate(rows[move[0] - 1], 1) if child[position - 1] != bit]
        accepted = rank(child) > rank(rows[-1])
        after = sorted([*rows[:-1], child], key=rank, reverse=True) if accepted else rows
        events = events_of(rows, after, child, flips, length) if accepted else {}
        if weights is not None:
            events = {event: listed for event, listed in events.items() if event == "optimum"}
        if (phase == "spread" or len(rows) == 1) and events.keys() & {"fixation", "interference", "destruction"}:
            macro_steps += 1
        rows = after
        head = {"generation": generation, "parent": move[0], "flips": flips, "accepted": accepted, "events": events}
        if crosses:
            head["mate"] = move[1] if len(move) == 3 else None
        yield head | labels()


def to_approximation(records):
    def approximates(rows):
        return rows[0].startswith("1" * (len(rows[0]) - len(rows[0]) // len(rows)))

    return next((record["generation"] for record in records if approximates(record["population"])), None)


GAMMA = 0x9E3779B97F4A7C15


def mix(z):
    z %= 2**64
    z = (z ^ z >> 30) * 0xBF58476D1CE4E5B9 % 2**64
    z = (z ^ z >> 27) * 0x94D049BB133111EB % 2**64
    return z ^ z >> 31


def word(seed, lane, index):
    return mix(mix(seed + GAMMA) + (lane * 2**44 + index) * GAMMA)


def start(seed, n, mu):
    size = math.ceil(n / 64)
    return ["".join(f"{word(seed, 0, row * size + index):064b}" for index in range(size))[:n] for row in range(mu)]


def unbiased_flips(seed, n, chances, generation):
    sums = [sum(map(Fraction, chances[: count + 1])) for count in range(len(chances))]
    chance = word(seed, 2, generation) >> 1
    count = next(count for count, partial in enumerate(sums) if chance < math.floor(2**63 * partial / sums[-1]))
    taken = set()
    for i in range(1, count + 1):
        last = n - count + i
        pick = 1 + word(seed, 2 + i, generation) * last // 2**64
        taken.add(last if pick in taken else pick)
    return tuple(sorted(taken))


def move(seed, n, mu, operator, parameter, generation, crossover=0):
    parent = 1 + word(seed, 1, generation) * mu // 2**64
    if word(seed, 2**19, generation) >> 1 < math.floor(Fraction(crossover) * 2**63):
        mask = "".join(f"{word(seed, 2**19 + 2 + index, generation):064b}" for index in range(math.ceil(n / 64)))
        mate = 1 + word(seed, 2**19 + 1, generation) * mu // 2**64
        return parent, mate, tuple(position for position in range(1, n + 1) if mask[position - 1] == "1")
    if operator == "zero-one":
        clones = word(seed, 2, generation) >> 1 < math.floor(Fraction(parameter) * 2**63)
        return parent, () if clones else (1 + word(seed, 3, generation) * n // 2**64,)
    if operator == "unbiased":
        return parent, unbiased_flips(seed, n, parameter, generation)
    assert operator == "standard"
    power = 2**127
    thresholds = []
    for _ in range(n):
        power = math.floor(power * (1 - Fraction(parameter) / n))
        thresholds.append(power >> 64)
    flips = []
    position = 0
    lane = 2
    while True:
        chance = word(seed, lane, generation) >> 1
        position += 1 + sum(chance < threshold for threshold in thresholds)
        if position > n:
            return parent, tuple(flips)
        flips.append(position)
        lane += 1

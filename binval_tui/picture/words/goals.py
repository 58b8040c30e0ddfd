"""What a move still lacks to meet the goal of a challenge, and how to say so."""

from binval_tui.model.algorithm.moves import Crossover, Move, to_raw_move
from binval_tui.model.proof.frame import Frame, State
from binval_tui.model.proof.phases import Event
from binval_tui.model.proof.simulator import Simulator
from binval_tui.picture.moment import Moment
from binval_tui.scenario.script import outcomes_of

_SHORTFALLS = {
    "accepted": "The offspring has to get in.",
    "rejected": "The offspring has to be worse than the worst string.",
    Event.FLIP: "The flip phase does not end yet.",
    Event.FIXATION: "This does not fixate q.",
    Event.INTERFERENCE: "There is no interference yet.",
    Event.DESTRUCTION: "There is no destruction yet.",
    Event.COLLATERAL: "There is no collateral damage yet.",
    Event.BLOCK: "No block is finished yet.",
    Event.OPTIMUM: "The first optimum does not enter yet.",
}


def frame_after(moment: Moment, start: State, move: Move | Crossover) -> Frame:
    """Return the generation that this move would make from this population."""
    simulator = Simulator(moment.settings, start.individuals, start.summary)
    return simulator.step_to_frame(to_raw_move(move, moment.settings.n))


def missed_goals(challenge: Moment, attempt: Frame) -> list[str]:
    """Return the goals of the challenge that an attempt does not meet."""
    events = attempt.events if attempt.accepted else None
    outcomes = outcomes_of(events)
    if attempt.is_tie and not _is_solved_by_a_tie(challenge, attempt.before):
        outcomes = []  # else a mere clone would solve a task that asks for a worse string
    return [goal for goal in challenge.slide.goal if goal not in outcomes]


def _is_solved_by_a_tie(challenge: Moment, start: State) -> bool:
    """Return whether the script's own solution is a tie, or the script gives no solution."""
    stop = challenge.lecture.stops[challenge.slide.stop - 1]
    solution = stop.entry.move
    return solution is None or frame_after(challenge, start, solution).is_tie


def shortfall(challenge: Moment, attempt: Frame) -> str:
    """Say what an attempt lacks. Return "" if it meets the goal."""
    return " ".join(_SHORTFALLS[goal] for goal in missed_goals(challenge, attempt))

"""Best-response dynamics: the arrow, then the move."""

from ...budget import Budget
from ...model.amounts import shown
from ...model.checker import check
from ...model.game import Game, Profile
from ...model.profiles import shortfalls
from ...solvers.dynamics import MOST_MOVES, Play, play, starting_profile
from ...words import counted, listed
from ..boards import dearest_in
from ..deviations import arrow_for, deviation_in_words
from ..storyboard import Storyboard
from .telling import Row, Telling

_PSEUDOCODE = (
    "start from any configurations and payments",
    "while some player can do better:",
    "  pick one, and find her best response",
    "  she switches, and takes her payments with her",
    "  if this state occurred before: a cycle",
    "return the equilibrium",
)
_MEANINGS = {
    "bought": "used",
    "alternative": "would take",
    "short": "underpaid",
    "numbers": "7: cost · (7): unused",
}


def play_as_viewed(game: Game, budget: Budget | None = None) -> Play:
    options = {key: game.view[key] for key in ("mover", "ties", "seed", "moves") if key in game.view}
    return play(game, starting_profile(game), budget=budget, **options)


def _underpaid(game: Game, profile: Profile) -> str:
    missing = [f"{key} by {shown(amount)}" for key, amount in shortfalls(game, profile).items()]
    return f" Underpaid now: {listed(missing, 3)}." if missing else ""


def narrate(game: Game, budget: Budget) -> Telling:
    played = play_as_viewed(game, budget)
    profile = played.start
    story = Storyboard(
        game, dearest_in(game, [profile, *(move.after for move in played.moves)]), budget.with_grace()
    )
    for player, own in profile.items():
        story.pay(player, own)
    cost = game.total_cost(profile)
    sentence = (
        f"The players start with these payments, at a total cost of {shown(cost)}.{_underpaid(game, profile)}"
    )
    story.step("Start", sentence, 1, list(shortfalls(game, profile)))
    table: list[Row] = []
    progress = [("", "start", cost)]
    for number, move in enumerate(played.moves, 1):
        response, player, arrow = move.response, move.response.player, arrow_for(profile, move.response)
        story.next_chapter()
        about = [arrow.start, arrow.end, *shortfalls(game, profile)]
        story.step(
            f"Move {number} · Best response", deviation_in_words(profile, response), 3, about, player, [arrow]
        )
        sentence = deviation_in_words(profile, response, done=True)
        story.switch(player, response.payments)
        profile, cost = move.after, game.total_cost(move.after)
        about = [arrow.end, *shortfalls(game, profile)]
        story.step(f"Move {number} · Switch", sentence + _underpaid(game, profile), 4, about, player)
        paid = "not served" if response.pays is None else response.pays
        table.append(
            {
                "move": number,
                "player": player,
                "to": ", ".join(response.to),
                "paid": paid,
                "pays": response.would_pay,
                "total cost": cost,
            }
        )
        progress.append((player, ", ".join(response.to), cost))
    _ending(game, story, played)
    run = story.finish("Best-response dynamics", _PSEUDOCODE, "move", _MEANINGS)
    verdict = "equilibrium" if played.outcome == "equilibrium" else "unknown"
    return Telling("dynamics", run, verdict, played.end, table, progress)


def _ending(game: Game, story: Storyboard, played: Play) -> None:
    moves = len(played.moves)
    if played.outcome == "equilibrium":
        story.conclude(played.end, line=6, note=f"The play settled after {counted(moves, 'move')}.")
        return
    story.next_chapter()
    deviations = check(game, played.end).deviations
    arrows = [arrow_for(played.end, response) for response in deviations]
    about = list(shortfalls(game, played.end))
    if played.outcome == "cycle":
        when = f"after move {played.cycle_from}" if played.cycle_from else "at the start"
        sentence = (
            f"A cycle: the configurations and payments are just as they were {when}, so these "
            f"{moves - played.cycle_from} moves can repeat forever."
        )
        story.step("Cycle", sentence, 5, about, tone="bad")
    else:
        waiting = game.view.get("mover") == "manual" and moves < MOST_MOVES
        state = (
            "Choose who moves next"
            if waiting
            else f"Unknown: the play has not settled in {counted(moves, 'move')}"
        )
        sentence = f"{state}; {listed(response.player for response in deviations)} can still do better."
        story.step("Your choice" if waiting else "Stopped", sentence, 2, about, arrows=arrows, tone="open")

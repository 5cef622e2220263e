"""Theorems 6.1 and 6.2: players join one at a time and pay what they add."""

from collections.abc import Mapping
from fractions import Fraction
from itertools import islice

from ...budget import Budget, OutOfBudgetError
from ...model.amounts import ZERO, shown, total
from ...model.game import Game
from ...solvers.insertion import insertions
from ...solvers.optimum import social_optimum
from ...solvers.pricing import marginal_cost_pricing, player_order
from ...words import listed
from ..board import Look
from ..boards import dearest_in
from ..deviations import named
from ..storyboard import Storyboard
from .telling import Row, Telling

_INSERTION = (
    "start with nobody in the game",
    "for each player in turn:",
    "  price each resource at what her demand adds",
    "  she buys her cheapest configuration",
    "return: later players only make switching dearer",
)
_PRICING = (
    "find a social optimum S*",
    "for each player in the chosen order:",
    "  she pays what her demand adds to each resource",
    "  of hers, on top of the players before her",
    "return S* with these payments",
)
_MOST_RESOURCES_PRICED = 40


def itemised(payments: Mapping[str, Fraction]) -> str:
    parts = listed(f"{shown(paid)} for {key}" for key, paid in payments.items())
    whole = f"{shown(total(payments.values()))} in all"
    if len(payments) > 4:
        return f"{whole} for {len(payments)} resources"
    return parts if len(payments) < 2 else f"{parts}, {whole}"


def _row(number: int, player: str, payments: Mapping[str, Fraction]) -> Row:
    return {
        "turn": number,
        "player": player,
        "uses": ", ".join(payments),
        "payment": total(payments.values()),
    }


def narrate_insertion(game: Game, budget: Budget) -> Telling:
    order = player_order(game, game.view.get("order", ()))
    turns = list(budget.within(insertions(game, order)))
    payments = {turn.player: turn.payments for turn in turns}
    profile = {player: payments[player] for player in game.player}
    small = len(game.resources) <= _MOST_RESOURCES_PRICED
    offers = (price for turn in turns for price in turn.prices.values() if small)
    story = Storyboard(game, max(dearest_in(game, [profile]), max(offers, default=ZERO)), budget)
    offered: dict[str, Fraction] = {}

    def look(resource: str) -> Look:
        plain = story.look_as_paid(resource)
        if resource in offered:
            return plain._replace(value=f"+{shown(offered[resource])}", pending=offered[resource])
        return plain._replace(value="") if offered else plain

    story.look_of = look
    story.step("Start", f"The costs are convex, so the players can join one at a time: {listed(order)}.", 1)
    for number, turn in enumerate(turns, 1):
        heading, player, chosen = f"Player {number:,} of {len(turns):,}", turn.player, list(turn.payments)
        story.next_chapter()
        offered.update(turn.prices if small else islice(turn.payments.items(), _MOST_RESOURCES_PRICED))
        story.redraw(game.resource if small else chosen)
        story.mark(chosen, "marked")
        story.draw("spot", story.board.spotlight(player, turn.prices))
        demand, space = game.player[player].demand, game.player[player].space
        sentence = (
            f"{player} needs {space.describe()}; at the prices that her demand of {shown(demand)} would add, "
            f"the cheapest is {named(chosen)}."
        )
        story.step(f"{heading} · Prices", sentence, 3, chosen, player)
        offered.clear()
        story.redraw(game.resource if small else chosen)
        story.pay(player, turn.payments)
        sentence = (
            f"{player} pays {itemised(turn.payments)}; those who came before her pay no more than they did."
        )
        story.step(f"{heading} · Payment", sentence, 4, chosen, player)
        story.mark(chosen, None)
    story.conclude(profile, line=5)
    meanings = {
        "marked": "her choice",
        "bought": "bought",
        "numbers": "+7: her price · 7: cost now · (7): unused",
    }
    table = [_row(number, turn.player, turn.payments) for number, turn in enumerate(turns, 1)]
    run = story.finish("Insertion (Theorem 6.2)", _INSERTION, "player", meanings)
    return Telling("insertion", run, "equilibrium", profile, table)


def narrate_pricing(game: Game, budget: Budget) -> Telling:
    optimum, order = social_optimum(game, budget), player_order(game, game.view.get("order", ()))
    if not optimum.proved:
        raise OutOfBudgetError(f"Theorem 6.1 needs a proved optimum. {optimum}".rstrip("."))
    profile = marginal_cost_pricing(game, optimum.choices, order)
    story = Storyboard(game, dearest_in(game, [profile]), budget.with_grace())
    for player, own in profile.items():
        story.pay(player, dict.fromkeys(own))
    story.step("Optimum", f"{optimum} The players now pay for it in the order {listed(order)}.", 1)
    for number, player in enumerate(order, 1):
        story.next_chapter()
        story.mark(profile[player], "marked")
        story.draw("spot", story.board.spotlight(player, ()))
        story.pay(player, profile[player])
        reason = (
            "her cost as the first user" if number == 1 else "what she adds to the load of those before her"
        )
        sentence = f"{player} pays {itemised(profile[player])}: {reason}."
        story.step(f"Player {number:,} of {len(order):,}", sentence, 3, list(profile[player]), player)
        story.mark(profile[player], None)
    story.conclude(
        profile, line=5, note="A player who could gain by switching would have improved the optimum."
    )
    meanings = {"marked": "being paid for", "bought": "used", "numbers": "7: cost · (7): unused"}
    table = [_row(number, player, profile[player]) for number, player in enumerate(order, 1)]
    run = story.finish("Marginal cost pricing (Theorem 6.1)", _PRICING, "player", meanings)
    return Telling("pricing", run, "equilibrium", profile, table)

"""In a profile that is no equilibrium: who deviates, and where to?"""

from fractions import Fraction
from functools import partial
from random import Random

from ..budget import Budget
from ..model.amounts import shown, shown_apart, total
from ..model.checker import Standing, check
from ..model.game import Game, Profile
from ..model.profiles import split_by_demand, with_share
from ..scenes.deviations import named, profile_picture
from ..solvers.dynamics import random_choices
from ..words import listed
from .question import Answer, Feedback, Question

_TRIES = 60
_MOST_FACTS = 40


def unstable_profile(game: Game, seed: str, budget: Budget) -> Profile:
    """Random configurations, fully paid for in halves and wholes. Empty if all tries were equilibria."""
    rng = Random(seed)
    for _ in budget.within(range(_TRIES)):
        choices = random_choices(game, rng)
        profile: Profile = split_by_demand(game, choices)
        costs = game.costs(choices)
        for resource, users in game.users(choices).items():
            if len(users) > 1:
                share = costs[resource] * rng.choice([Fraction(1, 2), Fraction(1), Fraction(1)])
                profile = with_share(game, profile, rng.choice(users), resource, share)
        if not check(game, profile).equilibrium:
            return profile
    return {}


def deviation_question(game: Game, profile: Profile) -> Question:
    return Question(
        "Who would deviate? Choose her, and click all the resources that she would use instead.",
        profile_picture(game, profile, None),
        profile_picture(game, profile, check(game, profile)),
        partial(_judge, game, profile),
        resources="many",
        asks_player=True,
        facts=_facts(game, profile),
    )


def _facts(game: Game, profile: Profile) -> dict[str, str]:
    standing, facts = Standing(game, profile), {}
    for player, own in profile.items():
        others = {key: Fraction(price) for key, price in standing.prices(player).items() if key not in own}
        pays, adds = (
            listed((f"{key}: {shown(amount)}" for key, amount in amounts.items()), _MOST_FACTS)
            for amounts in (own, others)
        )
        facts[player] = f"She pays for {pays}." + f" She could join {adds}." * bool(others)
    return facts


def _judge(game: Game, profile: Profile, answer: Answer) -> Feedback:
    player, to = answer.player, game.ordered(answer.resources)
    if not player:
        return Feedback("incomplete", "Choose a player.")
    standing, space = Standing(game, profile), game.player[player].space
    best, prices = standing.best_response(player), standing.prices(player)
    if not best.improves:
        return Feedback(
            "wrong", f"{player} pays {shown(best.would_pay)}, and nothing that serves her costs less."
        )
    if not space.contains(answer.resources):
        return Feedback(
            "wrong" if to else "incomplete",
            f"{named(to)} does not serve {player}: she needs {space.describe()}.",
        )
    price = total(prices[resource] for resource in to)
    if best.pays is not None and price >= best.pays:
        would_pay, pays = shown_apart(price, best.pays)
        return Feedback(
            "wrong",
            f"{player} can do better, but not there: {named(to)} would cost her {would_pay}, and she "
            f"pays {pays} now.",
        )
    gain = f"{player} would pay only {shown(price)} for {named(to)}."
    if price > best.would_pay:
        return Feedback(
            "right", f"{gain} Her best switch, to {named(best.to)}, costs just {shown(best.would_pay)}."
        )
    return (
        Feedback("right", gain)
        if to == best.to
        else Feedback("tie", f"{gain} That ties with the move drawn.")
    )

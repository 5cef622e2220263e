"""Theorems 4.1 to 6.2, the optimum and the dynamics, on random games against brute force."""

from itertools import pairwise
from random import Random

import pytest

from resbuy_core import Budget, sample, solve, stable_payments
from resbuy_core.model.checker import check
from resbuy_core.model.profiles import shortfalls
from resbuy_core.solvers import milp_costs, milp_spaces
from resbuy_core.solvers.alternatives import cheapest_alternatives
from resbuy_core.solvers.dynamics import play, random_choices, starting_profile, tied_responses
from resbuy_core.solvers.exchanges import Accountant, proportional_payments
from resbuy_core.solvers.insertion import Insertion
from resbuy_core.solvers.optimum import social_optimum
from resbuy_core.solvers.pricing import marginal_cost_pricing
from resbuy_core.solvers.repair import repairs
from resbuy_core.templates import template

from .brute_force import BruteForce
from .games import choose, game
from .random_games import ALL_KINDS, MATROID_KINDS, random_game
from .test_stability import least_subsidy


def games(count, kinds, shape, **options):
    for seed in range(count):
        rng = Random(seed)
        built, written = random_game(rng, kinds, shape, weighted=seed % 3, **options)
        yield rng, built, BruteForce(written)


def arbitrary_insertions(built, order):
    return [Insertion(p, {}, dict.fromkeys(own)) for p, own in random_choices(built, Random(0)).items()]


def test_theorem_4_1_agrees_with_the_linear_program():
    verdicts = []
    for rng, built, truth in games(300, MATROID_KINDS, "any"):
        choices = random_choices(built, rng)
        profile = proportional_payments(built, Accountant(built).accounts(choices))
        assert (
            (profile is not None)
            == (least_subsidy(truth, choices) == 0)
            == stable_payments(built, choices).stable
        )
        assert profile is None or truth.is_equilibrium(profile)
        verdicts.append(profile is not None)
    assert 30 < sum(verdicts) < 270


def test_repair_lowers_the_cost_until_it_is_stable():
    moves = 0
    for rng, built, truth in games(200, MATROID_KINDS, "concave"):
        walk = [random_choices(built, rng)]
        walk += [move.after for move in repairs(built, walk[0], Budget())]
        assert all(truth.total(after) < truth.total(before) for before, after in pairwise(walk))
        assert truth.is_equilibrium(proportional_payments(built, Accountant(built).accounts(walk[-1])))
        assert truth.is_equilibrium(solve(built, "repair").profile)
        moves += len(walk) - 1
    assert moves > 100


def test_theorem_4_2_makes_the_optimum_stable():
    for _, built, truth in games(80, MATROID_KINDS, "concave"):
        solution = solve(built, "optimum")
        assert solution.total_cost == truth.optimum()
        assert truth.is_equilibrium(solution.profile)


def test_theorem_6_1_in_any_order_on_any_optimum():
    for rng, built, truth in games(150, ALL_KINDS, "convex"):
        least = truth.optimum()
        optimum = rng.choice([each for each in truth.profiles() if truth.total(each) == least])
        order = rng.sample(list(built.player), len(built.players))
        assert truth.is_equilibrium(marginal_cost_pricing(built, optimum, order))


@pytest.mark.parametrize("kind", ALL_KINDS)
def test_theorem_6_2_and_the_cheapest_alternatives(kind):
    for _, built, truth in games(50, [kind], "convex"):
        profile = solve(built, "insertion").profile
        assert truth.is_equilibrium(profile)
        for player, other in cheapest_alternatives(built, profile, Budget()).items():
            prices = [
                truth.switch_price(profile, player, to)
                for to in truth.spaces[player] - {frozenset(profile[player])}
            ]
            assert (other and other.would_pay) == min(prices, default=None)


@pytest.mark.parametrize("shape", ["fixed", "concave", "convex", "any"])
@pytest.mark.parametrize("kind", ALL_KINDS)
def test_the_milp_finds_the_optimum_without_enumeration(kind, shape, monkeypatch):
    monkeypatch.setattr("resbuy_core.solvers.optimum.Profiles", None)
    # Start from a poor profile, so that the program has to find the optimum and not just confirm it.
    monkeypatch.setattr("resbuy_core.solvers.optimum.insertions", arbitrary_insertions)
    for _, built, truth in games(14, [kind], shape, resources=6):
        found = social_optimum(built, Budget())
        assert (found.proved, found.cost, truth.total(found.choices)) == (
            True,
            truth.optimum(),
            truth.optimum(),
        )


def test_the_compact_programs_for_large_games_are_right_too(monkeypatch):
    monkeypatch.setattr(milp_spaces, "_MOST_TREE_FLOW_VARIABLES", 0)
    monkeypatch.setattr(milp_costs, "_MOST_PIECE_VARIABLES", 0)
    for _, built, truth in games(30, ["spanning_tree"], "concave", resources=6):
        assert social_optimum(built, Budget()).cost == truth.optimum()


def test_the_optimum_tells_costs_apart_that_floats_cannot():
    built = game({"e": "1e12", "f": "1e12", "g": "2e12 - 1e-9"}, choose("e", "g"), choose("f", "g"))
    found = social_optimum(built, Budget())
    assert (found.proved, found.choices) == (True, {"P1": {"g"}, "P2": {"g"}})


def test_an_unproved_optimum_is_not_called_optimal():
    found = social_optimum(template("covering").build(1, {"elements": 30, "sets": 24}), Budget(0))
    assert not found.proved
    assert found.gap > 0
    assert "optim" not in str(found)


def test_an_optimum_without_stable_payments_is_unknown_with_a_proof():
    solution = solve(sample("fig1b"), "optimum")
    assert (solution.verdict, solution.profile, solution.certificate.gap) == ("unknown", None, 1)


def test_the_known_best_response_cycle():
    built = sample("best_response_cycle")
    played = play(built, built.profile, ties="switch")
    assert [(move.response.player, move.response.payments) for move in played.moves] == [
        ("P1", {"c": 2, "e": 4}),
        ("P2", {"e": 3}),
        ("P1", {"b": 3, "d": 4}),
        ("P2", {"c": 4}),
    ]
    assert (played.outcome, played.cycle_from) == ("cycle", 0)
    assert shortfalls(built, played.moves[1].after) == {"c": 2}
    assert play(built, built.profile, ties="keep").outcome == "equilibrium"
    assert {response.to for response in tied_responses(built, built.profile, "P1")} == {
        ("c", "d"),
        ("c", "e"),
    }
    by_hand = [{"player": move.response.player, "to": move.response.to} for move in played.moves]
    assert play(built, built.profile, "manual", moves=by_hand) == played
    assert play(built, built.profile, "manual", moves=by_hand[:2]).outcome == "open"


@pytest.mark.parametrize("mover", ["turn", "random"])
def test_every_move_is_an_improving_best_response(mover):
    for rng, built, truth in games(80, ALL_KINDS, "any"):
        options = mover, rng.choice(["keep", "switch"]), rng.randrange(99)
        played = play(built, starting_profile(built), *options)
        states = [played.start, *(move.after for move in played.moves)]
        for before, move in zip(states, played.moves, strict=False):
            player = move.response.player
            assert player in {each.player for each in check(built, before).deviations}
            assert sum(move.after[player].values()) == min(
                truth.switch_price(before, player, to) for to in truth.spaces[player]
            )
        assert truth.is_equilibrium(played.end) == (played.outcome == "equilibrium")
        assert played.outcome != "cycle" or states[played.cycle_from] == played.end
        assert played == play(built, played.start, *options)

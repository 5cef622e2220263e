"""Stable payments, proofs that there are none, and the exhaustive search."""

from dataclasses import replace
from fractions import Fraction
from itertools import combinations
from random import Random

import highspy
import pytest

from resbuy_core import Budget, analyze, sample, solve, stable_payments
from resbuy_core.scenes.proofs import proof_in_words
from resbuy_core.solvers import payment_program
from resbuy_core.solvers.certificate import proves_instability
from resbuy_core.solvers.counterexample import examine, parse_set_system
from resbuy_core.solvers.dynamics import random_choices
from resbuy_core.templates import template

from .brute_force import BruteForce, subsets
from .games import choose, game
from .random_games import random_game


def least_subsidy(truth, choices):
    """The whole linear program, with a row for every alternative. Floats suffice for small integers."""
    solver = highspy.Highs()
    solver.silent()
    pay = {(p, key): solver.addVariable() for p, own in choices.items() for key in own}
    for resource in {key for _, key in pay}:
        solver.addConstr(
            sum(v for (_, key), v in pay.items() if key == resource) <= float(truth.cost(resource, choices))
        )
    for player, own in choices.items():
        for to in (to for to in truth.spaces[player] if own - to):
            extra = sum(
                truth.cost(key, {**choices, player: to}) - truth.cost(key, choices) for key in to - own
            )
            solver.addConstr(sum(pay[player, key] for key in own - to) <= float(extra))
    if pay:
        solver.maximize(sum(pay.values()))
    return round(float(truth.total(choices)) - solver.getObjectiveValue(), 7)


@pytest.mark.parametrize("least_size_for_highs", [1, 1000], ids=["from HiGHS's basis", "from scratch"])
def test_payments_and_subsidies_agree_with_the_full_program(least_size_for_highs, monkeypatch):
    monkeypatch.setattr(payment_program, "LEAST_SIZE_FOR_HIGHS", least_size_for_highs)
    verdicts = []
    for seed in range(300):
        rng = Random(seed)
        built, written = random_game(rng, weighted=seed % 2, players=4, resources=6)
        truth, choices = BruteForce(written), random_choices(built, rng)
        found = stable_payments(built, choices)
        assert float(found.subsidy) == pytest.approx(least_subsidy(truth, choices), abs=1e-6), seed
        assert truth.is_equilibrium(found.profile) if found.stable else found.subsidy > 0
        verdicts.append(found.stable)
    assert 30 < sum(verdicts) < 270


def test_the_search_agrees_with_brute_force():
    for seed in range(70):
        built, written = random_game(Random(seed), weighted=seed % 2, resources=4)
        truth, found = BruteForce(written), analyze(built)
        stable = [truth.total(each) for each in truth.profiles() if least_subsidy(truth, each) == 0]
        assert (found.complete, found.profiles, found.optimum) == (
            True,
            len(truth.profiles()),
            truth.optimum(),
        )
        assert (found.equilibria, found.best, found.worst) == (
            len(stable),
            min(stable, default=None),
            max(stable, default=None),
        )


@pytest.mark.parametrize("copies", [1, 20], ids=["small", "large enough for HiGHS"])
@pytest.mark.parametrize(("excess", "subsidy"), [("0", 0), ("1e-9", Fraction(1, 10**9)), ("-1e-9", 0)])
@pytest.mark.parametrize("scale", ["1", "1e12"])
def test_tiny_differences_beside_huge_costs(copies, excess, subsidy, scale):
    costs, needs = {}, []
    for n in range(copies):
        costs |= {f"e{n}": f"{scale} + 0.001 + {excess}", f"f{n}": scale, f"g{n}": "0.001"}
        needs += [
            choose(f"e{n}", f"f{n}"),
            {"type": "explicit", "configurations": [[f"e{n}"], [f"g{n}", "free"]]},
        ]
    built = game(costs | {"free": 0}, *needs)
    assert (
        stable_payments(built, {p.id: [p.space.ground[0]] for p in built.players}).subsidy == subsidy * copies
    )


def test_a_large_path_profile_gets_a_verified_answer_from_either_start(monkeypatch):
    built = template("routing").build(2, {"players": 20, "nodes": 16}, "concave")
    choices = random_choices(built, Random(1))
    assert sum(map(len, choices.values())) > payment_program.LEAST_SIZE_FOR_HIGHS
    proposed = stable_payments(built, choices).subsidy
    monkeypatch.setattr(payment_program, "LEAST_SIZE_FOR_HIGHS", 10**6)
    assert proposed == stable_payments(built, choices).subsidy > 0


def test_the_proof_for_fig1b_and_that_forged_proofs_fail():
    built, choices = sample("fig1b"), {"P1": frozenset("ad"), "P2": frozenset("ab")}
    proof = stable_payments(built, choices).certificate
    assert proof_in_words(proof).startswith(
        "P1 could switch to {b, c} for an extra 1, so she pays at most 1 for a and d; P2 could "
        "switch to {c, d} "
        "for an extra 1, so she pays at most 1 for a and b. That allows only 1 + 1 = 2, but a, b and "
        "d together cost 3."
    )
    assert proves_instability(built, choices, proof)
    first, second = proof.threats
    forged = [(first,), (replace(first, price=Fraction(0)), second), (replace(first, to=("b",)), second)]
    assert not any(proves_instability(built, choices, replace(proof, threats=threats)) for threats in forged)
    assert not proves_instability(built, choices, replace(proof, cost=Fraction(4)))


def test_identical_players_are_counted_without_being_listed():
    found = analyze(game({"e": 1, "f": 40}, *[choose("e", "f")] * 40))
    assert (found.profiles, len(found.cases), found.equilibria, found.price_of_anarchy) == (2**40, 41, 2, 40)


def test_a_limit_gives_unknown_and_never_none():
    cut_short = analyze(sample("fig1b"), most=3)
    assert (cut_short.complete, cut_short.optimum, cut_short.price_of_anarchy) == (False, None, None)
    assert cut_short.summary.startswith("Unknown")
    for method in ("search", "auto"):
        assert solve(sample("fig1b"), method, budget=Budget(0)).verdict == "unknown"


def test_a_stopped_search_keeps_what_it_found():
    budget = Budget(on_report=lambda status: "Decided 30 " in status and budget.stop())
    found = analyze(sample("three_trees"), budget=budget)
    assert (found.complete, found.best, found.optimum) == (False, 25, 25)
    assert "it was stopped" in found.summary


def test_special_cases_are_put_in_words():
    assert "not defined" in analyze(sample("fig1a")).summary
    assert "the price of anarchy is unbounded" in analyze(sample("anarchy_trees")).summary


def antichains(size):
    """All non-empty antichains of non-empty sets on `size` elements."""
    sets = subsets("abcd"[:size])[1:]
    families = (family for count in range(1, 7) for family in combinations(sets, count))
    return [family for family in families if not any(x < y or y < x for x, y in combinations(family, 2))]


def test_theorem_5_1_on_every_antichain_on_three_and_four_elements():
    built = 0
    for family in antichains(3) + antichains(4):
        matroid = all(
            any(x - {e} | {f} in family for f in y - x) for x in family for y in family for e in x - y
        )
        found = examine([tuple(sorted(each)) for each in family]).counterexample
        assert (found is None) == matroid
        if found:
            analysis = analyze(found.game)
            assert (analysis.complete, analysis.equilibria, analysis.profiles) == (True, 0, len(family) ** 2)
            built += 1
    assert built == 102


@pytest.mark.parametrize("text", ["{a}, {b, c}, {a b}", "a; b c; a, b", "a\nb c\na b", "{{a},{b,c},{a,b}}"])
def test_set_systems_are_read_as_typed_and_reduced(text):
    result = examine(parse_set_system(text))
    assert (result.sets, result.dropped) == ((("a",), ("b", "c")), (("a", "b"),))
    assert analyze(result.counterexample.game).optimum == Fraction(19, 2)

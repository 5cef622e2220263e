"""Amounts, formulas, strategy spaces, the checker and the diagnosis."""

from fractions import Fraction
from itertools import combinations
from random import Random

import networkx as nx
import pytest

from resbuy_core import GameError, check, diagnose, sample
from resbuy_core.model.amounts import shown, shown_apart, to_amount
from resbuy_core.model.costs import read_cost
from resbuy_core.model.diagnosis import forest_remark
from resbuy_core.model.shape import cost_shape, possible_loads
from resbuy_core.model.spaces.network import Network

from .brute_force import BruteForce, subsets
from .games import choose, game, path
from .random_games import ALL_KINDS, random_game


@pytest.mark.parametrize(
    ("amount", "text"),
    [("11/2", "5.5"), ("1/3", "1/3"), (0.1, "0.1"), ("1e-9", "0.000000001"), ("1.414213562373", "≈1.41421")],
)
def test_amounts_are_exact_or_marked_as_rounded(amount, text):
    assert shown(to_amount(amount)) == text


def test_rounding_never_makes_different_amounts_look_equal():
    assert shown_apart(to_amount("1000.000000001"), to_amount("1000.000000002")) == (
        "1000.000000001",
        "1000.000000002",
    )


@pytest.mark.parametrize(
    ("formula", "load", "value"),
    [
        ("2 + 3*x", 2, 8),
        ("7", 0, 0),
        ("min(x, 4)", 9, 4),
        ("2^3^2 - x**2", 2, 508),
        ("-x^2 + 10", 2, 6),
        ("12/2/3*x", 1, 2),
        ("0.1 + 0.2*x", 1, "3/10"),
        ("M*x^-1", 4, "3/4"),
        ("sqrt(x/9)", 4, "2/3"),
        ("sqrt(x)", 2, "1.414213562373"),
        ("log(x)", 2, "0.693147180560"),
        ("x^1.5", 4, 8),
    ],
)
def test_formulas(formula, load, value):
    assert read_cost(formula, {"M": Fraction(3)})(load) == Fraction(value)


def random_formula(rng, depth):
    if not depth:
        return rng.choice(["x", "x", str(rng.randint(0, 12)), "1/2"])
    form = rng.choice(
        ["({}+{})", "({}+{})", "({}-{})", "({}*{})", "min({},{})", "max({},{})", "({})^2", "({}/3)"]
    )
    return form.format(*(random_formula(rng, rng.randrange(depth)) for _ in range(2)))


def test_a_shape_proved_from_the_formula_agrees_with_trying_every_load():
    def verdict(cost, demands):
        try:
            return cost_shape(cost, demands).name
        except GameError:
            return "invalid"

    seen = set()
    for seed in range(1500):
        rng = Random(seed)
        cost = read_cost(random_formula(rng, 3), {})
        demands = tuple(rng.choice([1, 2, 3, Fraction(5, 2)]) for _ in range(9))
        if cost.bends_one_way:
            quick = verdict(cost, demands)
            cost.bends_one_way = False
            assert quick == verdict(cost, demands), cost.written
            seen.add(quick)
    assert seen == {"invalid", "linear", "concave", "convex", "neither"}


def test_possible_loads_are_the_sums_of_demands():
    assert possible_loads((2, 3, Fraction(1, 2))) == (0, 0.5, 2, 2.5, 3, 3.5, 5, 5.5)


@pytest.mark.parametrize("kind", ALL_KINDS)
def test_spaces_agree_with_their_definitions(kind):
    for seed in range(60):
        rng = Random(seed)
        built, written = random_game(rng, [kind], players=2, resources=6)
        for player, family in zip(built.players, BruteForce(written).spaces.values(), strict=True):
            space, prices = player.space, {key: Fraction(rng.randint(0, 3), 2) for key in built.resource}
            assert sorted(space.configurations(), key=sorted) == sorted(family, key=sorted)
            assert space.usable == frozenset().union(*family)
            assert {chosen for chosen in subsets(built.resource) if space.contains(chosen)} == family
            cheapest = space.cheapest(prices)
            assert cheapest in family
            assert sum(map(prices.get, cheapest)) == min(sum(map(prices.get, each)) for each in family)
            failures = {
                (x, y, e)
                for x in family
                for y in family
                for e in x - y
                if all(x - {e} | {f} not in family for f in y - x)
            }
            assert (space.matroid is None) == bool(failures)
            if failure := space.exchange_failure:
                assert (failure.first, failure.second, failure.element) in failures
            else:
                assert set(space.matroid.configurations()) == family


def test_blocks_agree_with_networkx():
    for seed in range(200):
        rng = Random(seed)
        ends = {f"e{n}": tuple(rng.sample("ABCDEFGHIJ", 2)) for n in range(rng.randint(1, 14))}
        ours = Network(ends, directed=False).block_of
        blocks = {
            frozenset(node for edge in ends if ours[edge] == block for node in ends[edge])
            for block in ours.values()
        }
        assert blocks == set(map(frozenset, nx.biconnected_components(nx.Graph(list(ends.values())))))


def test_a_huge_matroid_is_never_listed():
    edges = {f"{a}-{b}": a + b for a, b in combinations(range(40), 2)}
    space = game(edges, {"type": "spanning_tree"}).players[0].space
    assert space.cheapest({key: Fraction(cost) for key, cost in edges.items()}) == {
        f"0-{b}" for b in range(1, 40)
    }


def test_the_checker_agrees_with_the_definition_on_any_payments():
    outcomes = set()
    for seed in range(400):
        rng = Random(seed)
        built, written = random_game(rng, weighted=seed % 2)
        truth = BruteForce(written)
        choices = rng.choice(truth.profiles())
        profile = {
            p: {key: Fraction(rng.randint(0, 8), 2) for key in sorted(own)} for p, own in choices.items()
        }
        verdict = check(built, profile)
        assert verdict.equilibrium == truth.is_equilibrium(profile)
        for response in verdict.responses:
            prices = [
                truth.switch_price(profile, response.player, to) for to in truth.spaces[response.player]
            ]
            assert (
                response.would_pay == min(prices) == truth.switch_price(profile, response.player, response.to)
            )
            outcomes.add((response.pays is None, response.improves))
    assert outcomes == {(True, True), (False, True), (False, False)}


@pytest.mark.parametrize(
    ("profile", "message"),
    [
        ({"P1": {"a": 1, "d": 1}}, 'leaves out player "P2"'),
        ({"P1": {"a": 1}, "P2": {"a": 0, "b": 1}}, '"P1".*{a} is not one of her configurations'),
        ({"P1": {"a": -1, "d": 1}, "P2": {"a": 0, "b": 1}}, '"P1".*"a" is negative'),
        ({"P1": {"a": 1, "z": 1}, "P2": {"a": 0, "b": 1}}, 'unknown resource "z"'),
        ({"P1": ["a", "d"], "P2": {"a": 0, "b": 1}}, "her payments must be an object"),
    ],
)
def test_bad_profiles(profile, message):
    with pytest.raises(GameError, match=message):
        check(sample("fig1b"), profile)


def test_each_no_has_its_witness():
    figure = diagnose(sample("fig1a"))
    assert (
        figure.concave.witness
        == "e is not concave: its marginal cost rises from 0 (load 1 to 2) to 9 (load 2 to 3)"
    )
    assert (
        figure.convex.witness
        == "e is not convex: its marginal cost falls from 1 (load 0 to 1) to 0 (load 1 to 2)"
    )
    assert (figure.shape, figure.theorems) == ("neither concave nor convex", ())
    weighted = diagnose(sample("non_matroid"))
    assert weighted.unweighted.witness == "P1 has demand 5, not 1"
    assert "{x} and {y, z} both serve her" in weighted.matroid.witness


def test_linear_costs_meet_every_theorem():
    assert diagnose(game({"e": "2*x"}, choose("e"), choose("e"))).theorems == ("3.1", "4.2", "6.1", "6.2")


def test_costs_are_not_judged_beyond_the_greatest_load():
    assert diagnose(game({"e": [1, 1, 99, 0], "f": "x/(3-x)"}, choose("e", "f"), choose("e"))).concave


def test_an_edge_on_no_path_gets_no_load():
    built = game({"A-B": [1, 2], "B-C": [1]}, path("A", "B"), path("A", "C"))
    assert [player.id for player in built.possible_users["B-C"]] == ["P2"]


def test_a_disconnected_graph_is_remarked_on():
    tree = {"type": "spanning_tree"}
    assert "open to P1 are not connected" in forest_remark(game({"A-B": 1, "C-D": 1}, tree))
    assert forest_remark(game({"A-B": 1, "B-C": 1}, tree)) == ""

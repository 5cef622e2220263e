"""The games with known exact answers, and the published benchmarks."""

import json
from fractions import Fraction

import pytest

from resbuy_core import analyze, load_game, sample, solve
from resbuy_core.reports import analysis_fields, solution_fields
from resbuy_core.scenes.narrators import narrate

from .shared_data import shared_file


def test_every_expected_figure_and_trace():
    expected = json.loads(shared_file("cases/expected.json").read_text())
    assert len(expected) == 13
    for name, figures in expected.items():
        game = load_game(shared_file(f"cases/{name}.json"))
        found = analysis_fields(analyze(game))
        solution = solve(game)
        if solution.method == "matroid":
            found |= json.loads(json.dumps(solution_fields(solution, trace=True)))
        assert {key: found[key] for key in figures} == figures, name
        assert ("trace" in found) == ("trace" in figures), name
        assert solution.verdict == ("equilibrium" if figures["equilibria"] else "none"), name


@pytest.mark.parametrize(
    ("value", "verdict"),
    [("1", "equilibrium"), ("3", "equilibrium"), ("3.000000001", "none"), ("3.01", "none"), ("1e12", "none")],
)
def test_fig1a_has_equilibria_up_to_three(value, verdict):
    assert solve(sample("fig1a").with_parameters({"M": value})).verdict == verdict


STEINER = dict(
    zip([f"b0{n}.stp" for n in range(1, 10)], [82, 83, 138, 59, 61, 122, 111, 104, 220], strict=True)
)
OPTIMA = {f"files/{name}": cost for name, cost in STEINER.items()} | {
    "files/track1_instance001.gr": 503,
    "files/berlin52.stp": 1044,
    "games/scp41.json": 429,
    "games/cap71.json": "932615.75",
}


@pytest.mark.parametrize(("name", "cost"), OPTIMA.items())
def test_published_optima_are_proved_and_stable(name, cost):
    solution = solve(load_game(shared_file(f"data/{name}")), "optimum")
    assert (solution.verdict, solution.total_cost, solution.optimum.proved) == (
        "equilibrium",
        Fraction(cost),
        True,
    )


@pytest.mark.parametrize(("name", "cost"), OPTIMA.items())
def test_the_app_tells_the_same_optima(name, cost):
    steps = narrate(load_game(shared_file(f"data/{name}")), "optimum").run.steps
    assert steps[0].sentence.startswith(f"The social optimum costs {cost}.")
    assert (steps[-1].tone, f"total cost is {cost}." in steps[-1].sentence) == ("good", True)


@pytest.mark.parametrize(
    ("name", "iterations"), [("geant_trees", 84), ("trees_20x100x500", 1980), ("scp41", 200)]
)
def test_algorithm_1_on_real_networks(name, iterations):
    solution = solve(load_game(shared_file(f"data/games/{name}.json")))
    assert (solution.verdict, len(solution.trace)) == ("equilibrium", iterations)


def test_insertion_routes_germany50():
    solution = solve(load_game(shared_file("data/games/germany50_routing.json")))
    assert (solution.verdict, solution.method, len(solution.profile)) == ("equilibrium", "insertion", 662)

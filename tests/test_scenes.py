"""What is drawn and said."""

from fractions import Fraction
from itertools import combinations
from math import dist
from random import Random

import pytest

from resbuy_core import Budget, check, diagnose, load_game, sample, solve
from resbuy_core.model.game import configurations_of
from resbuy_core.model.profiles import split_by_demand, with_share
from resbuy_core.samples import sample_names
from resbuy_core.scenes.deviation_graph import deviation_graph, graph_picture
from resbuy_core.scenes.deviations import profile_picture
from resbuy_core.scenes.geometry import point_at
from resbuy_core.scenes.labels import Area
from resbuy_core.scenes.narrators import narrate
from resbuy_core.scenes.shapes import points_of
from resbuy_core.solvers.dynamics import starting_profile
from resbuy_core.solvers.methods import applicable
from resbuy_core.templates import template

from .brute_force import BruteForce
from .games import game
from .random_games import random_game
from .shared_data import shared_file


def names(picture, role):
    return {shape.name for shape in picture.shapes if shape.role == role}


def collisions(picture):
    solid = [s for s in picture.shapes if s.role in ("plate", "node", "player") and s.kind == "box"]
    areas = [Area(shape.at[:2], (shape.at[2] - 3, shape.at[3] - 3), shape.name) for shape in solid]
    return [(a.name, b.name) for a, b in combinations(areas, 2) if a.overlap(b)]


def test_the_four_phases_of_an_iteration():
    run = narrate(sample("three_trees")).run
    cut, bottleneck, paid, after = map(run.picture, range(1, 5))
    assert (names(cut, "cut"), names(cut, "foreign")) == ({"AD", "BD"}, {"AB", "CD"})
    assert (names(cut, "near-side"), names(cut, "far-side")) == ({"D"}, {"A", "B", "C"})
    assert (names(bottleneck, "cut"), names(bottleneck, "bottleneck")) == ({"BD"}, {"AD"})
    assert (names(bottleneck, "bought"), names(paid, "bought")) == (set(), {"AD"})
    assert (names(after, "deleted"), names(after, "cut")) == ({"BD"}, set())
    assert paid.caption == "P3 pays 7 for AD, its cost for one user; its price for the next user falls to 0."
    assert [step.line for step in run.steps[:6]] == [1, 3, 4, 5, 6, 3]


def test_scheduling_is_told_in_jobs_and_machines():
    run = narrate(sample("machines")).run
    assert run.steps[1].sentence.startswith("Job J1 can still run on M1 or M3")
    assert not any("basis" in text for text in [*run.pseudocode, *(step.sentence for step in run.steps)])


@pytest.mark.parametrize("name", sample_names())
def test_every_method_on_every_sample_is_legible_and_ends_as_the_solver_does(name):
    built = sample(name)
    assert built.title
    assert built.description
    for method in applicable(diagnose(built)):
        telling = narrate(built, method.name)
        frames = [telling.run.picture_of(*frame) for frame in telling.run.states()]
        assert not any(map(collisions, frames)), method.name
        assert len({tuple(s.at for s in frame.shapes if s.role == "node") for frame in frames}) == 1
        assert telling.verdict != "equilibrium" or check(built, telling.profile).equilibrium
        if method.name in ("matroid", "insertion", "repair", "optimum", "search"):
            solution = solve(built, method.name)
            assert telling.verdict == solution.verdict
            assert (telling.profile and built.total_cost(telling.profile)) == solution.total_cost


def test_the_table_ends_with_the_payments_in_random_games():
    for seed in range(60):
        built, _ = random_game(Random(seed), shape=["concave", "convex", "any"][seed % 3], weighted=seed % 2)
        for method in applicable(diagnose(built)):
            telling = narrate(built, method.name)
            *_, (_, state) = telling.run.states()
            if telling.verdict == "equilibrium":
                cells = {key: Fraction(value) for key, value in state.items() if key.startswith("pay ")}
                assert cells == {
                    f"pay {row} {built.position[key]}": paid
                    for row, own in enumerate(telling.profile.values())
                    for key, paid in own.items()
                }


def test_geant_names_every_city_and_labels_every_cut_without_overlap():
    built = load_game(shared_file("data/games/geant_trees.json"))
    run = narrate(built).run
    for step, state in run.states():
        picture = run.picture_of(step, state)
        assert not collisions(picture)
        assert (
            names(picture, "cut") | names(picture, "bottleneck") <= names(picture, "label")
            or "Payment" in step.heading
        )
    assert set(built.node_names) <= {shape.text for shape in picture.shapes}


def test_parallel_edges_and_loops_are_drawn_apart():
    built = game({"A-B": 1, "B-A": 1, "A-B-2": 1, "A-A": 1, "A-A-2": 1}, {"type": "spanning_tree"})
    picture = narrate(built).run.picture(0)
    middles = [point_at(tuple(points_of(s)), 0.5) for s in picture.shapes if s.role == "resource"]
    assert len(middles) == 5
    assert min(dist(a, b) for a, b in combinations(middles, 2)) > 25


def test_arrows_follow_the_split():
    built = sample("fig1b")

    def labels(share):
        profile = with_share(built, built.profile, "P1", "a", Fraction(share))
        return [
            s.text
            for s in profile_picture(built, profile, check(built, profile)).shapes
            if s.role == "arrow-label"
        ]

    assert labels("1/4") == ["P1 pays 1.25", "would pay 1", "P2 pays 1.75", "would pay 1"]
    assert labels(0) == ["P2 pays 2", "would pay 1"]


@pytest.mark.parametrize(
    ("name", "profiles", "cycle"), [("fig1a", 8, 6), ("fig1b", 4, 4), ("non_matroid", 4, 4)]
)
def test_deviation_graphs_of_the_counterexamples(name, profiles, cycle):
    built = sample(name)
    graph = deviation_graph(built, configurations_of(starting_profile(built)), Budget())
    picture = graph_picture(built, graph)
    assert (len(graph.profiles), len(graph.cycle), names(picture, "stable")) == (profiles, cycle, set())
    assert names(picture, "link-label") == names(picture, "link")
    assert not collisions(picture)


def test_under_any_split_one_of_a_profiles_arrows_improves():
    tried = 0
    for seed in range(120):
        rng = Random(seed)
        built, written = random_game(rng, resources=4)
        truth, graph = (
            BruteForce(written),
            deviation_graph(built, configurations_of(starting_profile(built)), Budget()),
        )
        for number, choices in enumerate(graph.profiles if graph.whole else ()):
            profile = split_by_demand(built, choices)
            for key, users in built.users(choices).items():
                share = built.costs(choices)[key] * (Fraction(rng.randint(0, 4), 4) if len(users) > 1 else 1)
                profile = with_share(built, profile, rng.choice(users), key, share)
            gains = [
                sum(profile[mover].values())
                - truth.switch_price(profile, mover, graph.profiles[target][mover])
                for source, target, mover in graph.links
                if source == number
            ]
            assert not gains if graph.verdicts[number].stable else max(gains) > 0
            tried += bool(gains)
    assert tried > 100


def test_a_large_game_shows_a_neighbourhood():
    built = template("routing").build(costs="fixed")
    graph = deviation_graph(built, configurations_of(starting_profile(built)), Budget())
    assert not graph.whole
    assert 1 < len(graph.profiles) <= 12
    assert "neighbourhood" in graph.caption

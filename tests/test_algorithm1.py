"""Algorithm 1 against the definitions."""

from random import Random

import pytest

from resbuy_core import NotApplicableError, diagnose, sample, solve
from resbuy_core.model.spaces import Matroid, SpanningTree
from resbuy_core.templates import TEMPLATES

from .brute_force import BruteForce, subsets
from .random_games import MATROID_KINDS, random_game


def scan(truth, order):
    """The tie rule as docs/theory.md words it, on listed bases: returns each iteration's choices."""
    bases, held, deleted = dict(truth.spaces), {player: frozenset() for player in truth.spaces}, set()
    while active := [player for player in bases if bases[player] != {frozenset()}]:

        def price(key, bases=bases, active=active):
            outsider = next((p for p in active if any(key in basis for basis in bases[p])), None)
            return outsider and truth.cost(key, {**held, outsider: {key}}) - truth.cost(key, held)

        ranked = sorted(
            (k for k in order if k not in deleted and price(k) is not None),
            key=lambda k: (price(k), order.index(k)),
        )
        taken, cuts = [], []
        while not cuts:
            taken.append(ranked.pop())
            cuts = [
                (cut, p) for p in active for cut in subsets(taken) if all(cut & basis for basis in bases[p])
            ]
        cut, payer = min(cuts, key=lambda pair: len(pair[0]))
        element = taken[-1]
        assert not any(other < cut for other, _ in cuts), "C* is minimal among all players' cuts"
        yield cut, element, payer, price(element)
        held[payer] |= {element}
        bases[payer] = {basis - {element} for basis in bases[payer] if element in basis}
        deleted |= cut - {element}
        bases = {p: {basis for basis in own if not basis & deleted} for p, own in bases.items()}


@pytest.mark.parametrize("kinds", [*([kind] for kind in MATROID_KINDS), MATROID_KINDS], ids=str)
def test_random_games_with_ties_and_zero_costs(kinds):
    for seed in range(120):
        game, written = random_game(Random(seed), kinds, "concave", players=4, resources=7)
        truth, solution = BruteForce(written), solve(game, "matroid")
        assert truth.is_equilibrium(solution.profile), seed
        steps = [(frozenset(step.cut), step.element, step.player, step.payment) for step in solution.trace]
        assert steps == list(scan(truth, list(game.resource))), seed
        payments = [step.payment for step in solution.trace]
        assert payments == sorted(payments, reverse=True), seed


@pytest.mark.parametrize("name", ["random", "grid", "complete"])
def test_the_fast_tree_bookkeeping_gives_the_general_trace(name, monkeypatch):
    settings = {knob.name: min(knob.most, 16) for knob in TEMPLATES[name].knobs}
    games = [TEMPLATES[name].build(seed, settings) for seed in range(5)]
    fast = [solve(game).trace for game in games]
    monkeypatch.setattr(SpanningTree, "minor", Matroid.minor)
    assert fast == [solve(game).trace for game in games]


def test_paths_over_parallel_edges_count_as_a_matroid():
    solved = 0
    for seed in range(150):
        game, written = random_game(Random(seed), ["path"], "concave")
        if diagnose(game).matroid:
            assert BruteForce(written).is_equilibrium(solve(game, "matroid").profile)
            solved += 1
    assert solved > 20


@pytest.mark.parametrize(
    ("name", "reason"),
    [
        ("fig1a", "needs concave costs, but e is not concave"),
        ("fig1b", "needs matroids"),
        ("weighted_machines", "J2 has demand 2"),
    ],
)
def test_it_says_why_it_does_not_apply(name, reason):
    with pytest.raises(NotApplicableError, match=reason):
        solve(sample(name), "matroid")


@pytest.mark.parametrize("name", TEMPLATES)
def test_templates_build_at_the_ends_of_their_sliders(name):
    template = TEMPLATES[name]
    for end in ("least", "most"):
        for costs, weighted in (("concave", False), ("fixed", True), ("convex", True), ("concave", True)):
            game = template.build(
                3, {knob.name: getattr(knob, end) for knob in template.knobs}, costs, weighted
            )
            found = diagnose(game)
            assert found.concave if costs != "convex" else found.convex or name == "facilities"
    assert solve(template.build()).verdict == "equilibrium"

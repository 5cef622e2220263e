"""Practice questions and exercise instances."""

from itertools import islice

import pytest

from resbuy_core import Budget, check, game_from_dict, game_to_dict, sample, solve
from resbuy_core.scenes.narrators import narrate
from resbuy_core.teaching.algorithm_questions import algorithm_question, question_count
from resbuy_core.teaching.deviation_questions import deviation_question, unstable_profile
from resbuy_core.teaching.instances import SETTINGS, meets_a_tie, tidy_instances
from resbuy_core.teaching.question import Answer

from .games import choose, game


def judged(name, number, *resources, player="", amount=""):
    built = sample(name)
    feedback = algorithm_question(built, narrate(built).run, number).judge(
        Answer(frozenset(resources), player, amount)
    )
    return f"{feedback.outcome}: {feedback.reason}"


@pytest.mark.parametrize(
    ("feedback", "expected"),
    [
        (
            lambda: judged("three_trees", 0, "AD"),
            "wrong: That is nobody's cut: without AD P3 still has a spanning tree: {BC, AC, BD}",
        ),
        (lambda: judged("three_trees", 0, "AD", "BD", "AB"), "wrong: That cut is not minimal: without AB"),
        (
            lambda: judged("three_trees", 0, "AB", "BC"),
            "wrong: That is a minimal cut for P1, but its cheapest element, BC, costs only 4",
        ),
        (lambda: judged("three_trees", 3, "BD"), "wrong: BD was deleted"),
        (lambda: judged("three_trees", 0), "incomplete"),
        (lambda: judged("three_trees", 1, "BD"), "wrong: BD costs 8 now"),
        (lambda: judged("three_trees", 1, "AB"), "wrong: AB is not in the cut"),
        (lambda: judged("three_trees", 2, player="P1", amount="7"), "wrong: This is not P1's cut"),
        (lambda: judged("three_trees", 14, player="P2", amount="7"), "wrong: The right player, but not 7"),
        (lambda: judged("three_trees", 2, player="P3", amount="seven"), "incomplete"),
        (lambda: judged("three_trees", 12, "AC", "CD"), "wrong"),
        (lambda: judged("anarchy_fixed", 2, player="P3", amount="1"), "tie: The cut is P3's too"),
        (lambda: judged("backups", 6, "b"), "wrong"),
        (lambda: judged("three_trees", 9, "BC"), "tie: Your cut is just as good"),
    ],
)
def test_an_answer_gets_its_specific_reason(feedback, expected):
    assert feedback().startswith(expected)


@pytest.mark.parametrize("name", ["three_trees", "machines", "fano", "shifts", "tie_order"])
def test_the_algorithms_own_choices_are_right(name):
    built = sample(name)
    run, trace = narrate(built).run, solve(built).trace
    answers = [
        answer
        for step in trace
        for answer in (
            Answer(frozenset(step.cut)),
            Answer(frozenset([step.element])),
            Answer(player=step.player, amount=str(step.payment)),
        )
    ]
    assert len(answers) == question_count(run)
    assert {algorithm_question(built, run, n).judge(answer).outcome for n, answer in enumerate(answers)} == {
        "right"
    }


@pytest.mark.parametrize(
    ("player", "resource", "expected"),
    [
        ("P1", "f", "right"),
        ("P3", "e", "wrong: P3 pays 1, and nothing"),
        ("P1", "e", "wrong: P1 can do better, but not there"),
        ("P1", "ef", "wrong: {e, f} does not serve"),
    ],
)
def test_who_deviates(player, resource, expected):
    built = sample("fig1a")
    feedback = deviation_question(built, built.profile).judge(Answer(frozenset(resource), player))
    assert f"{feedback.outcome}: {feedback.reason}".startswith(expected)


def test_random_profiles_for_practice_are_unstable_and_seeded():
    built = sample("three_trees")
    first, again, other = (unstable_profile(built, seed, Budget()) for seed in "aab")
    assert first == again != other
    assert not check(built, first).equilibrium


def test_ties_are_noticed():
    assert meets_a_tie(sample("tie_order"))
    assert meets_a_tie(sample("anarchy_fixed"))
    assert not meets_a_tie(game({"e": [5, 6], "f": 4, "g": 7}, choose("e", "g"), choose("e", "f")))


@pytest.mark.parametrize("name", SETTINGS)
def test_exercises_differ_and_do_not_depend_on_the_tie_rule(name):
    games = list(islice(tidy_instances(name, 1), 4))
    assert len({solve(built).trace for built in games}) == 4
    for built in games:
        written = game_to_dict(built)
        assert all(
            type(cost) is int and cost < 60 for entry in written["resources"] for cost in entry["cost"]
        )
        mirrored = game_from_dict(written | {key: written[key][::-1] for key in ("resources", "players")})
        steps = [[(set(s.cut), s.element, s.player) for s in solve(each).trace] for each in (built, mirrored)]
        assert steps[0] == steps[1]

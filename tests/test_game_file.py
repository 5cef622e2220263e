"""Reading, writing and linking games."""

import base64
import json
import zlib
from fractions import Fraction
from random import Random

import pytest

from resbuy_core import GameError, game_from_dict, game_to_dict, load_game, sample, save_game, solve
from resbuy_core.editing.draft import document_of, draft_of
from resbuy_core.editing.review import cost_preview, review
from resbuy_core.formats.game_file import game_from_json, game_to_json
from resbuy_core.formats.links import game_from_link, link_to
from resbuy_core.samples import sample_names
from resbuy_core.solvers.dynamics import starting_profile
from resbuy_core.templates import template

from .games import choose, document, hostile_document, path
from .random_games import random_game
from .shared_data import ROOT

ONE = choose("e")


@pytest.mark.parametrize(
    ("written", "message"),
    [
        (document({"e": -1}, ONE), r'Resource "e": its cost is negative \(-1\)'),
        (document({"e": [3, 2]}, ONE, ONE), 'Resource "e": its cost falls from 3 at load 1 to 2 at load 2'),
        (document({"e": [3]}, ONE, ONE), 'Resource "e": its cost table is too short.*can reach 2'),
        (document({"e": [1, 2]}, ONE, demands=["1/2"]), 'Resource "e".*whole loads only'),
        (document({"e": "2x"}, ONE), r'Resource "e".*write products with \*'),
        (document({"e": "__import__('os')"}, ONE), '"__import__" is neither x'),
        (document({"e": "1/(x-1)"}, ONE), 'Resource "e".*at load 1: it divides by zero'),
        (document({"e": True}, ONE), 'Resource "e".*not a number'),
        (document({"edge": 1}, choose("egde")), r'Player "P1": unknown resource "egde".*did you mean "edge"'),
        (document({"e": 1}, choose("e", "e")), 'Player "P1": "e" is repeated'),
        (document({"e": 1}, choose("e", k=2)), 'Player "P1": she has no configuration'),
        (document({"e": 1}, {"type": "explicit", "configurations": []}), "she has no configuration"),
        (document({"A-B": 1, "C-D": 1}, path("A", "D")), 'Player "P1": she has no configuration: no path'),
        (document({"A-B": 1}, path("B", "A"), directed=True), "no directed path"),
        (document({"A-B": 1}, path("A", "Z")), 'unknown node "Z"'),
        (document({"e": 1}, {"type": "spanning_tree", "edges": ["e"]}), '"e" has no "ends"'),
        (document({"e": 1}, {"type": "chose"}), 'did you mean "choose"'),
        (
            document({"e": 1}, {"type": "choose", "k": 1, "form": ["e"]}),
            'unknown key "form".*did you mean "from"',
        ),
        (document({"e": 1}, {"type": "linear", "vectors": {"e": [1]}, "field": 4}), "must be a prime"),
        (document({"e": 1}, ONE, demands=[0]), 'Player "P1": her demand must be positive'),
        (document({"e": 1}, ONE, titel="x"), 'unknown key "titel".*did you mean "title"'),
        (document({"e": 1}, ONE, parameters={"x": 1}), 'Parameter "x"'),
        (document({"e": 1}, ONE) | {"format": "resbuy/2"}, 'this version of resbuy reads "resbuy/1"'),
        (document({}) | {"resources": [{"id": "e", "cost": 1}] * 2}, '"e" is repeated in the resource ids'),
        (
            document({"e": 1}) | {"players": [{"id": "P", "needs": ONE}] * 2},
            '"P" is repeated in the player ids',
        ),
    ],
)
def test_a_bad_game_gets_one_message_that_names_the_cause(written, message):
    with pytest.raises(GameError, match=message):
        game_from_json(json.dumps(written))


def test_json_numbers_are_exact_decimals():
    text = json.dumps(document({"e": 1}, ONE)).replace('"cost": 1', '"cost": 0.10000000000000000001')
    assert solve(game_from_json(text)).total_cost == Fraction(10**19 + 1, 10**20)


def test_a_repeated_key_is_refused():
    with pytest.raises(GameError, match='"players" is repeated'):
        game_from_json('{"format": "resbuy/1", "resources": [], "players": [], "players": []}')


def rich_game(seed):
    rng = Random(seed)
    built, written = random_game(rng, weighted=seed % 2)
    written["nodes"] |= {"far away é": [rng.random() * 1e-7, -rng.random() * 1e9], "unplaced": None}
    written["resources"].append({"id": "spare", "cost": rng.choice(["M*x", "1/3", ["M", "2*M"]])})
    written["parameters"] = {"M": {"value": "7/3", "min": 0, "max": 5, "step": "0.25"}, "N": 2}
    written["profile"] = {
        p: {k: str(v) for k, v in own.items()} for p, own in starting_profile(built).items()
    }
    written["view"] = {"page": "step", "method": "dynamics", "step": seed, "order": ["P2"], "seed": 3}
    return written | {key: hostile_document()[key] for key in ("title", "description")}


def canonical(written):
    """Spells out the defaults, and reads numbers as fractions."""
    players = [{"demand": 1} | player for player in written["players"]]
    profile = {p: {key: Fraction(paid) for key, paid in own.items()} for p, own in written["profile"].items()}
    return {"directed": False} | written | {"players": players, "profile": profile}


def test_saving_and_linking_lose_nothing(tmp_path):
    for seed in range(120):
        written = rich_game(seed)
        built = game_from_dict(written)
        save_game(built, tmp_path / "game.json")
        for copy in (load_game(tmp_path / "game.json"), game_from_link(link_to(built).query)):
            assert canonical(game_to_dict(copy)) == canonical(written)


def test_the_editor_loses_nothing():
    games = [*map(sample, sample_names()), *(game_from_dict(rich_game(seed)) for seed in range(40))]
    for built in games:
        edited = game_from_dict(document_of(json.loads(json.dumps(draft_of(built)))))
        assert game_to_dict(edited) == game_to_dict(built.opened_at(None, {}))


def test_a_half_finished_draft_lists_all_that_is_missing():
    draft = draft_of(sample("fig1b"))
    draft["resources"][0]["cost"], draft["players"][1]["needs"]["target"] = "2 +", ""
    result = review(draft)
    assert result.game is None
    assert [problem.split(":")[0] for problem in result.problems] == ['Resource "a"', 'Player "P2"']
    draft["resources"][1]["cost"] = "1, 1, 5"
    assert cost_preview(draft, None, "b")[1].startswith("Neither concave nor convex")


def test_files_and_links_of_the_first_release_still_open():
    """These two files must never be edited: they stand for what users have saved."""
    folder = ROOT / "tests" / "released"
    expected = json.loads((folder / "format-1.json").read_text(encoding="utf-8"))
    query = dict(
        part.split("=") for part in (folder / "link-1.txt").read_text().strip().split("?")[1].split("&")
    )
    assert game_to_dict(load_game(folder / "format-1.json")) == expected
    assert game_to_dict(game_from_link(query)) == expected
    assert len({player["needs"]["type"] for player in expected["players"]}) == 7


def test_damaged_links_say_so():
    token = link_to(sample("fig1b")).query["g"]
    for damaged in (token[:-9], token[:40] + "AAAA" + token[44:], "1.", "hello", "", "1.é"):
        with pytest.raises(GameError, match="The link is damaged"):
            game_from_link({"g": damaged})
    with pytest.raises(GameError, match="needs a newer resbuy"):
        game_from_link({"g": "2" + token[1:]})


def test_a_link_cannot_unpack_without_bound():
    bomb = base64.urlsafe_b64encode(zlib.compress(b" " * 5_000_000, 9)).decode()
    with pytest.raises(GameError, match="unpacks to more than the limit"):
        game_from_link({"g": f"1.{bomb}"})


def test_a_game_too_large_for_a_link_points_to_the_file():
    rng = Random(1)
    with pytest.raises(GameError, match=r"too large for a link.*game file"):
        link_to(game_from_dict(document({f"r{n}": rng.getrandbits(40) for n in range(2000)})))


def test_templates_depend_on_their_seed_alone():
    first, again, other = (game_to_json(template("random").build(seed)) for seed in (5, 5, 6))
    assert first == again != other

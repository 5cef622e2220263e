"""Limits, mutated input and odd games: the answer is a game or our own error, never a traceback."""

import copy
import json
import re
import subprocess
import sys
from contextlib import suppress
from random import Random

import pytest

from resbuy_core import Budget, GameError, analyze, check, diagnose, game_from_dict, limits, solve
from resbuy_core.editing.draft import draft_of
from resbuy_core.formats.game_file import game_to_json
from resbuy_core.formats.links import game_from_link, link_to
from resbuy_core.formats.opening import open_data
from resbuy_core.model.game import configurations_of
from resbuy_core.scenes.deviation_graph import deviation_graph, graph_picture
from resbuy_core.scenes.deviations import profile_picture
from resbuy_core.scenes.exports import export_run
from resbuy_core.scenes.narrators import narrate
from resbuy_core.solvers.counterexample import examine, parse_set_system
from resbuy_core.solvers.dynamics import starting_profile
from resbuy_core.solvers.methods import applicable

from .games import choose, document, game, hostile_document, path
from .shared_data import ROOT
from .test_game_file import rich_game
from .test_importers import FILES, workbook

SPLINTERS = [
    *'{}[]()<>",;:=^*/-+.\\\n\t x09é٣²\x00',
    "1e999",
    "9^9^9",
    "null",
    "NaN",
    "-1",
    "sqrt(",
    "\ud800",
]
STRANGERS = [
    None,
    True,
    -1,
    0,
    2.5,
    10**200,
    "",
    "x",
    "r0",
    "1/0",
    [],
    [[]],
    [None, 1],
    {},
    {"a": {}},
    "\ud800",
]


def mutated(rng, text):
    for _ in range(rng.randint(1, 3)):
        at, length = rng.randrange(len(text) + 1), rng.choice([0, 1, 1, 4, 12])
        text = (
            text[:at]
            + rng.choice(["", rng.choice(SPLINTERS), text[at : at + length] * 2])
            + text[at + length :]
        )
    return text


def outcomes(count, attempt):
    """How many attempts gave a result; all the others must have raised GameError."""
    results = 0
    for seed in range(count):
        with suppress(GameError):
            attempt(Random(seed))
            results += 1
    return results


def test_mutated_formulas():
    formula = "min(2*x + 1.5, x^2/3) + sqrt(x) * log(x + 1)"
    assert 0 < outcomes(2000, lambda rng: game({"e": mutated(rng, formula)}, choose("e"), choose("e"))) < 2000


@pytest.mark.parametrize("kind", [*FILES, "json"])
def test_mutated_files(kind):
    text = FILES.get(kind) or game_to_json(game_from_dict(rich_game(1)))
    count = 150 if kind == "dot" else 600

    def attempt(rng):
        return game_to_json(
            open_data(mutated(rng, text).encode(errors="surrogatepass"), f"f.{kind}").game
        ).encode()

    assert 0 < outcomes(count, attempt) < count


def test_mutated_workbooks():
    saved = workbook(["from", "to"], ["A", "B"])

    def attempt(rng):
        at = rng.randrange(len(saved))
        return open_data(saved[:at] + rng.randbytes(2) + saved[at + 2 :], "f.xlsx")

    assert 0 < outcomes(150, attempt) < 150


def test_game_files_with_a_stranger_in_any_place():
    originals = [rich_game(seed) for seed in range(20)]

    def attempt(rng):
        written = parent = copy.deepcopy(rng.choice(originals))
        while True:
            key = rng.choice(list(parent) if isinstance(parent, dict) else range(len(parent)))
            if not isinstance(parent[key], dict | list) or not parent[key] or rng.random() < 0.2:
                break
            parent = parent[key]
        parent[key] = rng.choice(STRANGERS)
        return solve(open_data(json.dumps(written).encode(), "f.json").game, "search", budget=Budget(0.05))

    assert 0 < outcomes(1500, attempt) < 1500


def test_mutated_links_and_set_systems():
    token = link_to(game_from_dict(rich_game(1))).query["g"]
    assert (
        outcomes(1000, lambda rng: game_from_link({"g": mutated(rng, token), "step": mutated(rng, "12")}))
        < 1000
    )
    assert (
        0 < outcomes(300, lambda rng: examine(parse_set_system(mutated(rng, "{a, b}, {c, d}, {a, e}")))) < 300
    )


def with_cost(cost):
    return json.dumps(document({"e": "COST"}, choose("e"))).replace('"COST"', cost)


BEYOND_LIMITS = {
    "power": (with_cost('"9^9^9^9"'), "a power is too large"),
    "power of x": (with_cost('"(x+1)^99999999"'), "a power is too large"),
    "exponent": (with_cost("1e999999999"), "exponent .* beyond the limit"),
    "exponent in text": (with_cost('"1e999999999"'), "exponent .* beyond the limit"),
    "digits": (with_cost("9" * 100_000), "too many characters"),
    "formula": (with_cost('"' + "x+" * 5000 + 'x"'), "too many characters in a formula"),
    "brackets": (with_cost('"' + "(" * 200 + "x" + ")" * 200 + '"'), "levels of nesting"),
    "nesting": ("[" * 1_000_000, "levels of nesting"),
    "size": (" " * (limits.FILE_BYTES + 1), "larger than the limit"),
    "players": (json.dumps(document({"e": 1}, *[choose("e")] * (limits.PLAYERS + 1))), "too many players"),
    "resources": (
        json.dumps(document({f"r{n}": 1 for n in range(limits.RESOURCES + 1)})),
        "too many resources",
    ),
    "loads": (
        json.dumps(document({"e": "sqrt(x)"}, *[choose("e")] * 40, demands=[2**n for n in range(40)])),
        "different loads",
    ),
    "stp nodes": ("SECTION Graph\nNodes 99999999999\n", "too many nodes"),
    "entities": ('<!DOCTYPE g [<!ENTITY a "aa"><!ENTITY b "&a;&a;">]><graphml>&b;</graphml>', "XML entities"),
    "xml nesting": ("<graphml>" + "<a>" * 9999 + "</a>" * 9999 + "</graphml>", "levels of nesting"),
    "dot nesting": ("graph {" + "{" * 40 + "}" * 41, "levels of nesting"),
    "gml nesting": ("graph [" + " a [" * 9999, "levels of nesting"),
}


@pytest.mark.skipif(sys.platform != "linux", reason="the caps on memory and processor time are Linux's")
@pytest.mark.parametrize("name", BEYOND_LIMITS)
def test_refusals_come_under_a_cap_on_memory_and_time(name, tmp_path):
    text, message = BEYOND_LIMITS[name]
    (tmp_path / "input").write_text(text)
    line = [
        "sh",
        "-c",
        'ulimit -v 600000; ulimit -t 20; exec "$@"',
        "sh",
        sys.executable,
        "-m",
        "resbuy_core",
    ]
    result = subprocess.run([*line, "solve", tmp_path / "input"], cwd=ROOT, capture_output=True, text=True)
    assert (result.returncode, result.stdout, result.stderr.count("\n")) == (2, "", 1)
    assert re.search(message, result.stderr)


TREE = {"type": "spanning_tree"}
ODD_GAMES = {
    "nothing at all": document({}),
    "no players": document({"A-B": 1}),
    "an empty configuration": document(
        {"e": 1}, choose("e", k=0), {"type": "explicit", "configurations": [[], ["e"]]}
    ),
    "no resources": document({}, choose(k=0)),
    "source is target": document({"A-B": 1}, path("A", "A"), path("A", "B")),
    "only a loop": document({"A-A": 1}, TREE),
    "loops and parallels": document(
        {"A-A": 1, "A-A-2": 1, "A-B": 2, "B-A": 1, "A-B-2": 1}, TREE, path("A", "B")
    ),
    "disconnected": document({"A-B": 1, "C-D": 2, "D-E": 1, "C-E": 3}, TREE, TREE, nodes={"Z": None}),
    "all free": document({"A-B": 0, "B-C": 0, "A-C": 0}, TREE, TREE),
    "one place": document({"A-B": 1, "B-C": 2}, TREE, nodes={"A": [1, 1], "B": [1, 1], "C": [1, 1]}),
    "edges and others": document({"A-B": 1, "B-C": 2, "e": 1}, TREE, choose("e", "A-B")),
    "long names": document({"長" * 90 + "-" + "W" * 90: "1e90", "B-" + "W" * 90: "1e-90"}, TREE, TREE),
    "hostile names": hostile_document(),
}


@pytest.mark.parametrize("name", ODD_GAMES)
def test_odd_games_go_through_everything(name):
    built = game_from_dict(ODD_GAMES[name])
    assert analyze(built).equilibria > 0
    assert len(draft_of(built)["nodes"]) == len(built.node_names)
    for method in applicable(diagnose(built)):
        telling = narrate(built, method.name)
        assert telling.verdict != "none"
        assert all(export_run(telling.run, ending) for ending in (".html", ".svg", ".tex"))
    start = starting_profile(built)
    assert profile_picture(built, start, check(built, start)).caption
    assert graph_picture(built, deviation_graph(built, configurations_of(start), Budget())).shapes

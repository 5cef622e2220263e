"""Templates without a graph."""

from random import Random
from string import ascii_lowercase
from typing import Any

from .base import Knob, Structure, Template, some

_PLAYERS = Knob("players", 1, 3, 8)


def _plain(names: list[str]) -> list[dict[str, Any]]:
    return [{"id": name} for name in names]


def _choose(k: int, names: list[str]) -> dict[str, Any]:
    return {"type": "choose", "k": k, "from": names}


def _identical(rng: Random, jobs: int, machines: int) -> Structure:
    names = [f"M{number}" for number in range(1, machines + 1)]
    return Structure(_plain(names), [_choose(1, names)] * jobs, letter="J")


def _restricted(rng: Random, jobs: int, machines: int) -> Structure:
    names = [f"M{number}" for number in range(1, machines + 1)]
    return Structure(_plain(names), [_choose(1, some(rng, names, 2, 3)) for _ in range(jobs)], letter="J")


def _k_of_n(rng: Random, players: int, k: int, n: int) -> Structure:
    names = list(ascii_lowercase[:n])
    return Structure(_plain(names), [_choose(min(k, n), some(rng, names, k + 1, n)) for _ in range(players)])


def _partition(rng: Random, players: int, blocks: int, size: int) -> Structure:
    groups = [[f"{letter}{number}" for number in range(1, size + 1)] for letter in ascii_lowercase[:blocks]]
    needs = [
        {"type": "partition", "blocks": [{"k": 1, "from": some(rng, group, 2, size - 1)} for group in groups]}
        for _ in range(players)
    ]
    return Structure(_plain([name for group in groups for name in group]), needs)


def _transversal(rng: Random, players: int, slots: int, resources: int) -> Structure:
    names = list(ascii_lowercase[:resources])
    needs = [
        {"type": "transversal", "slots": {f"s{n}": some(rng, names, 2, 3) for n in range(1, slots + 1)}}
        for _ in range(players)
    ]
    return Structure(_plain(names), needs)


def _fano(rng: Random, players: int, points: int) -> Structure:
    names = [f"{number:03b}" for number in range(1, 8)]
    needs = [
        {
            "type": "linear",
            "field": 2,
            "vectors": {p: list(map(int, p)) for p in some(rng, names, points, points)},
        }
        for _ in range(players)
    ]
    return Structure(_plain(names), needs)


def _covering(rng: Random, elements: int, sets: int) -> Structure:
    names = [f"S{number}" for number in range(1, sets + 1)]
    return Structure(_plain(names), [_choose(1, some(rng, names, 2, sets // 2)) for _ in range(elements)])


def _facilities(rng: Random, clients: int, facilities: int) -> Structure:
    sites = [f"F{number}" for number in range(1, facilities + 1)]
    options = [[[site, f"P{n}{site}"] for site in some(rng, sites, 2, 3)] for n in range(1, clients + 1)]
    links = [{"id": link, "cost": rng.randint(1, 6)} for own in options for _, link in own]
    return Structure(_plain(sites) + links, [{"type": "explicit", "configurations": own} for own in options])


_SCHEDULING = Knob("jobs", 1, 4, 12), Knob("machines", 2, 4, 10)
MATROIDS = (
    Template("identical", "Scheduling on identical machines at different prices", _SCHEDULING, _identical),
    Template("restricted", "Scheduling on restricted machines", _SCHEDULING, _restricted),
    Template("k_of_n", "Any k of n resources", (_PLAYERS, Knob("k", 1, 2, 5), Knob("n", 2, 5, 12)), _k_of_n),
    Template(
        "partition",
        "One from each block",
        (_PLAYERS, Knob("blocks", 1, 2, 4), Knob("size", 2, 3, 4)),
        _partition,
    ),
    Template(
        "transversal",
        "Filling slots (transversal)",
        (_PLAYERS, Knob("slots", 1, 2, 4), Knob("resources", 3, 6, 12)),
        _transversal,
    ),
    Template("fano", "Bases of the Fano plane (linear)", (_PLAYERS, Knob("points", 4, 5, 7)), _fano),
)
OTHERS = (
    Template(
        "covering",
        "Covering elements with sets",
        (Knob("elements", 2, 6, 30), Knob("sets", 2, 6, 24)),
        _covering,
        "fixed",
    ),
    Template(
        "facilities",
        "Facility location",
        (Knob("clients", 1, 3, 10), Knob("facilities", 2, 3, 6)),
        _facilities,
        "fixed",
    ),
)

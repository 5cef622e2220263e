"""Theorem 5.1 of Harks and Peis: any set system that is no matroid yields a game without equilibrium.

1. Find sets X, Y and an x in X that no element of Y can replace, with Y - X as small as can be.
2. Pick a, b and c, so that a set within X and Y that lacks a has both b and c (Lemma A.1).
3. Give two players a copy of the system each, glued at those three elements.
"""

import re
from dataclasses import dataclass
from typing import Any

from .. import limits
from ..errors import GameError, quoted
from ..formats.game_file import FORMAT, game_from_dict
from ..model.fields import as_name, as_text
from ..model.game import Game
from ..model.spaces import ExchangeFailure, Explicit
from ..words import braced, listed

MOST_SETS = 200
_PROHIBITIVE = 100
_BRACED = re.compile(r"[{\[(]([^{}\[\]()]*)[}\])]")


@dataclass(frozen=True)
class Counterexample:
    failure: ExchangeFailure
    a: str
    b: str
    c: str
    game: Game


@dataclass(frozen=True)
class Examination:
    sets: tuple[tuple[str, ...], ...]
    """The minimal sets of the system."""
    dropped: tuple[tuple[str, ...], ...]
    counterexample: Counterexample | None
    """None for a matroid."""


def parse_set_system(text: str) -> list[tuple[str, ...]]:
    """Sets in braces, or else one a line or between semicolons; commas or spaces part the elements."""
    as_text(text, "the set system")
    if re.search(r"[{}\[\]()]", text):
        bodies, rest = _BRACED.findall(text), _BRACED.sub(" ", text)
        if not re.fullmatch(r"[\s,;]*|\s*[{\[][\s,;]*[}\]]\s*", rest):
            raise GameError(f"{quoted(rest.strip(' ,;'))} lies outside any set; write each set like {{a, b}}")
    else:
        bodies = [line for line in re.split(r"[;\n]", text) if line.strip()]
    if not bodies:
        raise GameError("Type at least one set, such as {a}, {b, c}")
    limits.at_most(len(bodies), MOST_SETS, "sets")
    words = (re.findall(r"[^\s,;]+", body) for body in bodies)
    return [tuple(dict.fromkeys(as_name(word, "an element") for word in entry)) for entry in words]


def examine(family: list[tuple[str, ...]]) -> Examination:
    distinct = {frozenset(entry): entry for entry in family}
    minimal = [entry for members, entry in distinct.items() if not any(other < members for other in distinct)]
    dropped = tuple(entry for entry in distinct.values() if entry not in minimal)
    space = Explicit(minimal, tuple(dict.fromkeys(element for entry in minimal for element in entry)))
    failure = min(space.exchange_failures(), key=lambda f: len(f.second - f.first), default=None)
    return Examination(tuple(minimal), dropped, _counterexample(space, failure) if failure else None)


def _counterexample(space: Explicit, failure: ExchangeFailure) -> Counterexample:
    only_first = [element for element in space.ground if element in failure.first - failure.second]
    only_second = [element for element in space.ground if element in failure.second - failure.first]
    if len(only_second) == 1:
        a, b, c = only_second[0], *only_first[:2]
    else:
        a, b, c = failure.element, *only_second[:2]
    resources: list[dict[str, Any]] = [
        {"id": "x", "cost": "x"},
        {"id": "y", "cost": "11/2"},
        {"id": "z", "cost": 4},
    ]
    players = []
    for number, demand, shared in ((1, 5, {a: "x", b: "y", c: "z"}), (2, 4, {a: "y", b: "x", c: "z"})):
        own = {element: f"{element} of P{number}" for element in space.ground if element not in shared}
        free = failure.first | failure.second
        resources += [{"id": name, "cost": 0 if key in free else _PROHIBITIVE} for key, name in own.items()]
        copies = [[(own | shared)[element] for element in entry] for entry in space.written]
        needs = {"type": "explicit", "configurations": copies}
        players.append({"id": f"P{number}", "demand": demand, "needs": needs})
    title = f"Theorem 5.1 on {listed(map(braced, space.written), most=4)}"
    document = {"format": FORMAT, "title": title, "resources": resources, "players": players}
    return Counterexample(failure, a, b, c, game_from_dict(document))

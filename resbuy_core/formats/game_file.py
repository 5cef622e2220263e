"""The game file, format "resbuy/1". docs/game-file.md describes it."""

from collections.abc import Mapping
from copy import deepcopy
from fractions import Fraction
from pathlib import Path
from typing import Any

from .. import limits
from ..errors import GameError, about, quoted
from ..model.amounts import ONE, shown, to_amount, to_json_number
from ..model.costs import read_cost
from ..model.fields import as_list, as_mapping, as_name, as_text, no_repeats, with_keys
from ..model.formula import FUNCTIONS
from ..model.game import Game, Parameter, Player, Position, Resource
from ..model.profiles import read_profile, write_profile
from ..model.spaces import Catalogue, StrategySpace, read_space
from .json_text import parse_json, write_json
from .view import read_view

FORMAT = "resbuy/1"
_TEXTS = ("title", "description", "source")
_OPTIONAL = (*_TEXTS, "parameters", "directed", "nodes", "profile", "view")


def game_from_json(text: str) -> Game:
    return game_from_dict(parse_json(text))


def game_from_dict(document: Mapping[str, Any]) -> Game:
    """Build a game from the contents of a game file. Anything wrong raises one GameError."""
    version = as_mapping(document, "A game file").get("format", FORMAT)
    if version != FORMAT:
        raise GameError(f'The format is {quoted(version)}, but this version of resbuy reads "{FORMAT}"')
    fields = with_keys(document, "the game file", ("format", "resources", "players"), _OPTIONAL)
    directed = fields.get("directed", False)
    if not isinstance(directed, bool):
        raise GameError(f'"directed" must be true or false, not {quoted(directed)}')
    parameters = read_parameters(fields.get("parameters", {}))
    resources = _read_resources(fields["resources"], {key: entry.value for key, entry in parameters.items()})
    nodes = _read_nodes(fields.get("nodes", {}))
    names = {*nodes, *(node for resource in resources for node in resource.ends or ())}
    limits.at_most(len(names), limits.NODES, "nodes")
    catalogue = Catalogue({resource.id: resource.ends for resource in resources}, names, directed)
    title, description, source = (as_text(fields.get(key, ""), f'"{key}"') for key in _TEXTS)
    players = _read_players(fields["players"], catalogue)
    view = read_view(fields.get("view", {}))
    game = Game(resources, players, title, description, source, parameters, directed, nodes, view=view)
    return game.opened_at(read_profile(game, fields["profile"]), view) if "profile" in fields else game


def read_parameters(written: object) -> dict[str, Parameter]:
    entries = as_mapping(written, '"parameters"')
    limits.at_most(len(entries), limits.PARAMETERS, "parameters")
    parameters = {}
    for name, entry in entries.items():
        with about(f"Parameter {quoted(name)}"):
            if not as_name(name, "its name").isidentifier() or name in ("x", *FUNCTIONS):
                raise GameError(
                    "its name must be one word that starts with a letter, and not x or a function"
                )
            parameters[name] = _read_parameter(entry if isinstance(entry, Mapping) else {"value": entry})
    return parameters


def _read_parameter(entry: Mapping[str, Any]) -> Parameter:
    fields = with_keys(entry, "it", ("value",), ("min", "max", "step"))
    amounts = {key: to_amount(value) for key, value in fields.items()}
    value = amounts["value"]
    if not amounts.get("min", value) <= value <= amounts.get("max", value):
        raise GameError(f"its value {shown(value)} does not lie between its min and its max")
    if amounts.get("step", ONE) <= 0:
        raise GameError("its step must be positive")
    return Parameter(value, amounts.get("min"), amounts.get("max"), amounts.get("step"))


def _subject(kind: str, number: int, entry: object) -> str:
    if isinstance(entry, Mapping) and "id" in entry:
        return f"{kind} {quoted(entry['id'])}"
    return f"{kind} number {number}"


def _read_resources(written: object, parameters: Mapping[str, Fraction]) -> tuple[Resource, ...]:
    entries = as_list(written, '"resources"')
    limits.at_most(len(entries), limits.RESOURCES, "resources")
    resources = []
    for number, entry in enumerate(entries, 1):
        with about(_subject("Resource", number, entry)):
            fields = with_keys(entry, "it", ("id", "cost"), ("ends",))
            ends = _read_ends(fields["ends"]) if "ends" in fields else None
            resources.append(
                Resource(as_name(fields["id"], "its id"), read_cost(fields["cost"], parameters), ends)
            )
    no_repeats((resource.id for resource in resources), "the resource ids")
    return tuple(resources)


def _read_ends(written: object) -> tuple[str, str]:
    ends = [as_name(node, "a node's name") for node in as_list(written, '"ends"')]
    if len(ends) != 2:
        raise GameError(f'"ends" must name two nodes, not {len(ends)}')
    return ends[0], ends[1]


def _read_nodes(written: object) -> dict[str, Position | None]:
    nodes: dict[str, Position | None] = {}
    for name, position in as_mapping(written, '"nodes"').items():
        with about(f"Node {quoted(name)}"):
            point = (
                [] if position is None else [float(to_amount(v)) for v in as_list(position, "its position")]
            )
            if position is not None and len(point) != 2:
                raise GameError("its position must be two numbers, [x, y]")
            nodes[as_name(name, "its name")] = (point[0], point[1]) if point else None
    return nodes


def _read_players(written: object, catalogue: Catalogue) -> tuple[Player, ...]:
    entries = as_list(written, '"players"')
    limits.at_most(len(entries), limits.PLAYERS, "players")
    players, pairs = [], 0
    spaces: dict[str, StrategySpace] = {}
    for number, entry in enumerate(entries, 1):
        with about(_subject("Player", number, entry)):
            fields = with_keys(entry, "her entry", ("id", "needs"), ("demand",))
            with about("her demand"):
                demand = to_amount(fields.get("demand", 1))
            if demand <= 0:
                raise GameError(f"her demand must be positive, not {shown(demand)}")
            needs = repr(fields["needs"])
            if needs not in spaces:
                spaces[needs] = read_space(fields["needs"], catalogue)
            players.append(Player(as_name(fields["id"], "her id"), spaces[needs], demand))
        pairs += spaces[needs].size
        limits.at_most(pairs, limits.PLAYER_RESOURCE_PAIRS, "pairs of a player and a resource open to her")
    no_repeats((player.id for player in players), "the player ids")
    return tuple(players)


def game_to_dict(game: Game) -> dict[str, Any]:
    """The contents of the game's file, as plain JSON values that the caller may change."""
    head = {
        **{key: getattr(game, key) for key in _TEXTS},
        "parameters": {name: _write_parameter(entry) for name, entry in game.parameters.items()},
        "directed": game.directed,
        "nodes": {name: _write_position(position) for name, position in game.nodes.items()},
    }
    return {
        "format": FORMAT,
        **{key: value for key, value in head.items() if value},
        "resources": [_write_resource(resource) for resource in game.resources],
        "players": [_write_player(player) for player in game.players],
        **({} if game.profile is None else {"profile": write_profile(game.profile, to_json_number)}),
        **({"view": deepcopy(dict(game.view))} if game.view else {}),
    }


def _write_position(position: Position | None) -> list[float] | None:
    return position and [int(v) if v.is_integer() and abs(v) < 2**53 else v for v in position]


def _write_parameter(parameter: Parameter) -> Any:
    bounds = {"min": parameter.minimum, "max": parameter.maximum, "step": parameter.step}
    given = {key: to_json_number(amount) for key, amount in bounds.items() if amount is not None}
    return {"value": to_json_number(parameter.value), **given} if given else to_json_number(parameter.value)


def _write_resource(resource: Resource) -> dict[str, Any]:
    cost = resource.cost.written
    ends = {"ends": list(resource.ends)} if resource.ends else {}
    return {"id": resource.id, **ends, "cost": list(cost) if isinstance(cost, list) else cost}


def _write_player(player: Player) -> dict[str, Any]:
    demand = {} if player.demand == 1 else {"demand": to_json_number(player.demand)}
    return {"id": player.id, **demand, "needs": {"type": player.space.kind, **player.space.fields()}}


def game_to_json(game: Game) -> str:
    return write_json(game_to_dict(game))


def save_game(game: Game, path: str | Path) -> None:
    """Write a game file."""
    Path(path).write_text(game_to_json(game), encoding="utf-8")

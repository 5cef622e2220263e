"""A resource buying game. Constructing one checks its costs."""

from collections.abc import Iterable, Mapping
from copy import copy
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import cached_property
from typing import Any

from .. import limits
from ..budget import Budget, OutOfBudgetError
from ..errors import GameError, about, quoted, suggestion
from .amounts import ONE, Rational, narrow, to_amount, total
from .costs import Cost, read_cost
from .shape import Shape, cost_shape
from .spaces import Configuration, StrategySpace

Choices = Mapping[str, Iterable[str]]
"""A configuration profile: player -> the resources she uses. A Profile serves as one."""

Profile = Mapping[str, Mapping[str, Fraction]]
"""A strategy profile: player -> each resource of her configuration -> what she pays for it."""

Position = tuple[float, float]


@dataclass(frozen=True)
class Parameter:
    value: Fraction
    minimum: Fraction | None = None
    maximum: Fraction | None = None
    step: Fraction | None = None

    def set_to(self, value: Fraction) -> "Parameter":
        """The range widens to hold the new value."""
        minimum = None if self.minimum is None else min(self.minimum, value)
        maximum = None if self.maximum is None else max(self.maximum, value)
        return Parameter(value, minimum, maximum, self.step)


@dataclass(frozen=True)
class Resource:
    id: str
    cost: Cost
    ends: tuple[str, str] | None = None


@dataclass(frozen=True)
class Player:
    id: str
    space: StrategySpace
    demand: Fraction = ONE

    @cached_property
    def load(self) -> Rational:
        """The demand, as an int where it is whole: loads are added in every inner loop."""
        return narrow(self.demand)


@dataclass(frozen=True, eq=False, repr=False)
class Game:
    """Immutable. Build one with `load_game` or `game_from_dict`."""

    resources: tuple[Resource, ...]
    players: tuple[Player, ...]
    title: str = ""
    description: str = ""
    source: str = ""
    parameters: Mapping[str, Parameter] = field(default_factory=dict)
    directed: bool = False
    nodes: Mapping[str, Position | None] = field(default_factory=dict)
    profile: Profile | None = None
    view: Mapping[str, Any] = field(default_factory=dict)
    shapes: Mapping[str, Shape] = field(init=False)

    def __post_init__(self) -> None:
        budget, shapes = Budget(limits.COST_CHECK_SECONDS), {}
        for resource in self.resources:
            demands = tuple(player.load for player in self.possible_users[resource.id])
            with about(f"Resource {quoted(resource.id)}"):
                try:
                    shapes[resource.id] = cost_shape(resource.cost, demands, budget)
                except OutOfBudgetError as error:
                    raise GameError(f"checking the costs at every load takes too long: {error}") from None
        object.__setattr__(self, "shapes", shapes)

    def __repr__(self) -> str:
        return f"<Game {self.title!r}: {len(self.players)} players, {len(self.resources)} resources>"

    @cached_property
    def resource(self) -> Mapping[str, Resource]:
        return {resource.id: resource for resource in self.resources}

    @cached_property
    def player(self) -> Mapping[str, Player]:
        return {player.id: player for player in self.players}

    @cached_property
    def position(self) -> Mapping[str, int]:
        """Resource -> its place in the list, which breaks ties."""
        return {resource.id: index for index, resource in enumerate(self.resources)}

    @cached_property
    def possible_users(self) -> Mapping[str, list[Player]]:
        users: dict[str, list[Player]] = {resource.id: [] for resource in self.resources}
        for player in self.players:
            for resource in player.space.ground:
                users[resource].append(player)
        return users

    @cached_property
    def node_names(self) -> tuple[str, ...]:
        ends = (node for resource in self.resources for node in resource.ends or ())
        return tuple(dict.fromkeys([*self.nodes, *ends]))

    def ordered(self, resources: Iterable[str]) -> tuple[str, ...]:
        return tuple(sorted(resources, key=self.position.__getitem__))

    def loads(self, choices: Choices) -> dict[str, Rational]:
        """The load of each resource in use."""
        loads: dict[str, Rational] = {}
        for player, resources in choices.items():
            demand = self.player[player].load
            for resource in resources:
                loads[resource] = loads.get(resource, 0) + demand
        return loads

    def costs(self, choices: Choices) -> dict[str, Fraction]:
        """The cost of each resource in use."""
        return {key: self.resource[key].cost(load) for key, load in self.loads(choices).items()}

    def total_cost(self, choices: Choices) -> Fraction:
        return total(self.costs(choices).values())

    def users(self, choices: Choices) -> dict[str, list[str]]:
        """Each resource in use -> its users; both in the game's order."""
        users: dict[str, list[str]] = {}
        for player in self.players:
            for resource in choices.get(player.id, ()):
                users.setdefault(resource, []).append(player.id)
        return {resource: users[resource] for resource in self.ordered(users)}

    def opened_at(self, profile: Profile | None, view: Mapping[str, Any]) -> "Game":
        """The same game with another saved profile and view. Its costs are not checked again."""
        game = copy(self)
        vars(game).update(profile=profile, view=view)
        return game

    def with_parameters(self, values: Mapping[str, object]) -> "Game":
        """The same game with some parameters set anew."""
        parameters = dict(self.parameters)
        for name, value in values.items():
            if name not in parameters:
                raise GameError(f"The game has no parameter {quoted(name)}{suggestion(name, parameters)}")
            with about(f"Parameter {quoted(name)}"):
                parameters[name] = parameters[name].set_to(to_amount(value))
        amounts = {name: parameter.value for name, parameter in parameters.items()}
        resources = []
        for resource in self.resources:
            with about(f"Resource {quoted(resource.id)}"):
                resources.append(replace(resource, cost=read_cost(resource.cost.written, amounts)))
        return replace(self, resources=tuple(resources), parameters=parameters)


def configurations_of(choices: Choices) -> dict[str, Configuration]:
    return {player: frozenset(resources) for player, resources in choices.items()}

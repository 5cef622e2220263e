"""Path players with one end in common and fixed costs: the optimum is a Steiner tree.

Directing the tree away from that end gives a far tighter program than the general one.
"""

from fractions import Fraction

from ..model.game import Game
from ..model.spaces import Path
from .highs import MixedProgram
from .milp_spaces import Uses, arcs_of, route_within

_MOST_NODES_REDUCED = 400


def formulate_steiner(game: Game, program: MixedProgram) -> tuple[Uses, dict[str, Fraction]] | None:
    """The variables that buy each edge, and the edges' costs; None for any other game."""
    paths = [player.space for player in game.players if isinstance(player.space, Path)]
    if not paths or len(paths) < len(game.players) or any(p.network is not paths[0].network for p in paths):
        return None
    network = paths[0].network
    roots = [
        node
        for node in (paths[0].source, paths[0].target)
        if all(node in (p.source, p.target) for p in paths)
    ]
    costs = _fixed_costs(game)
    # In a directed graph every edge has its direction already, so no common end is needed.
    if costs is None or not (roots or network.directed):
        return None
    pairs = dict.fromkeys(
        (p.source, p.target) if network.directed or p.source == roots[0] else (p.target, p.source)
        for p in paths
        if p.source != p.target
    )
    terminals = [node for pair in pairs for node in pair]
    edges = tuple(costs) if network.directed else _without_long_edges(paths[0], costs, terminals)
    uses = {edge: program.continuous(costs[edge]) for edge in edges}
    arcs = {arc: program.binary() for arc in arcs_of(network, edges, network.directed)}
    for edge, variable in uses.items():
        program.balance([variable], [arcs[edge, end] for end in network.ends[edge] if (edge, end) in arcs])
    for source, target in pairs:
        route_within(program, network, arcs, source, target)
    return uses, costs


def _fixed_costs(game: Game) -> dict[str, Fraction] | None:
    costs = {}
    for resource, users in game.possible_users.items():
        if users:
            cost, demands = game.resource[resource].cost, [user.load for user in users]
            costs[resource] = cost(sum(demands))
            if cost(min(demands)) != costs[resource]:
                return None
    return costs


def _without_long_edges(path: Path, costs: dict[str, Fraction], terminals: list[str]) -> tuple[str, ...]:
    """The special distance test of Duin and Volgenant.

    No optimal tree has an edge whose ends are joined by a walk that passes a terminal at intervals
    shorter than the edge. The margin keeps rounding from removing an edge that should stay.
    """
    import numpy as np

    ends = path.network.ends
    index = {node: place for place, node in enumerate(path.network.incident)}
    if len(index) > _MOST_NODES_REDUCED:
        return tuple(costs)
    apart = np.full((len(index), len(index)), np.inf)
    for edge, cost in costs.items():
        tail, head = (index[node] for node in ends[edge])
        apart[tail, head] = apart[head, tail] = min(apart[tail, head], float(cost))
    for via in index.values():
        apart = np.minimum(apart, apart[:, [via]] + apart[[via], :])
    for via in {index[node] for node in terminals}:
        apart = np.minimum(apart, np.maximum(apart[:, [via]], apart[[via], :]))
    return tuple(e for e in costs if costs[e] <= apart[index[ends[e][0]], index[ends[e][1]]] * (1 + 1e-9))

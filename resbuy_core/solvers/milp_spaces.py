"""Each kind of strategy space as rows of a mixed-integer program."""

from collections.abc import Mapping
from functools import singledispatch

from ..model.spaces import Explicit, Matroid, Partition, Path, SpanningTree, StrategySpace, Transversal
from ..model.spaces.network import Network
from .highs import MixedProgram

Uses = dict[str, int]
"""Resource -> the variable that is 1 when the player uses it."""
Arcs = dict[tuple[str, str], int]
"""(edge, the node it is entered from) -> variable."""

# One flow for each node gives a tight bound, but grows with nodes times edges.
_MOST_TREE_FLOW_VARIABLES = 3_000


@singledispatch
def formulate(space: StrategySpace, program: MixedProgram) -> Uses:
    """A kind without rows of its own is listed: one binary variable for each configuration."""
    return _listed(space, program)


@formulate.register(Explicit)
def _listed(space: StrategySpace, program: MixedProgram) -> Uses:
    holders: dict[str, list[int]] = {resource: [] for resource in space.ground}
    picks = []
    for configuration in space.configurations():
        picks.append(program.binary())
        for resource in configuration:
            holders[resource].append(picks[-1])
    program.balance(picks, (), 1)
    uses = {resource: program.continuous() for resource in space.ground}
    for resource, variable in uses.items():
        program.balance([variable], holders[resource])
    return uses


@formulate.register
def _right_size(space: Matroid, program: MixedProgram) -> Uses:
    """For a matroid without further rows, `forbid_dependence` adds rank rows as they are needed."""
    uses = {resource: program.binary() for resource in space.ground}
    program.balance(uses.values(), (), space.rank)
    return uses


def forbid_dependence(matroid: Matroid, uses: Uses, chosen: list[str], program: MixedProgram) -> None:
    independent = matroid.greedy(chosen)
    flat = matroid.usable - matroid.unspanned(independent)
    program.require({uses[key]: 1 for key in matroid.ground if key in flat}, most=len(independent))


@formulate.register
def _quotas(space: Partition, program: MixedProgram) -> Uses:
    uses = {resource: program.binary() for resource in space.ground}
    for k, block in space.blocks:
        if k:
            program.balance([uses[resource] for resource in block], (), k)
    return uses


@formulate.register
def _matching(space: Transversal, program: MixedProgram) -> Uses:
    uses = _right_size(space, program)
    placings: dict[str, list[int]] = {resource: [] for resource in uses}
    for resources in space.slots.values():
        for resource in resources:
            placings[resource].append(program.continuous())
        program.require({placings[resource][-1]: 1 for resource in resources}, most=1)
    for resource, variable in uses.items():
        program.balance([variable], placings[resource])
    return uses


def arcs_of(network: Network, edges: tuple[str, ...], directed: bool) -> list[tuple[str, str]]:
    return [(edge, tail) for edge in edges for tail in network.ends[edge][: 1 if directed else 2]]


def conserve(program: MixedProgram, network: Network, flow: Arcs, supply: Mapping[str, int]) -> None:
    for node, links in network.incident.items():
        leaving = [flow[edge, node] for edge, _ in links if (edge, node) in flow]
        entering = [flow[edge, other] for edge, other in links if (edge, other) in flow]
        if leaving or entering:
            program.balance(leaving, entering, supply.get(node, 0))


def route_within(program: MixedProgram, network: Network, bought: Arcs, source: str, target: str) -> None:
    """One unit must flow from source to target along bought arcs."""
    flow = {arc: program.continuous() for arc in bought}
    for arc, variable in flow.items():
        program.cap([variable], [bought[arc]])
    conserve(program, network, flow, {source: 1, target: -1})


@formulate.register
def _flow(space: Path, program: MixedProgram) -> Uses:
    network = space.network
    uses = {edge: program.binary() for edge in space.ground}
    flow = {arc: program.continuous() for arc in arcs_of(network, space.ground, network.directed)}
    for edge, variable in uses.items():
        program.balance([variable], [flow[edge, end] for end in network.ends[edge] if (edge, end) in flow])
    conserve(program, network, flow, {space.source: 1, space.target: -1})
    return uses


@formulate.register
def _arborescence(space: SpanningTree, program: MixedProgram) -> Uses:
    network = space.network
    uses = _right_size(space, program)
    arcs = {arc: program.continuous() for arc in arcs_of(network, space.ground, directed=False)}
    for edge, variable in uses.items():
        program.balance([variable], [arcs[edge, end] for end in network.ends[edge]])
    root_of: dict[str, str] = {}
    for node in network.incident:
        if node not in root_of:
            root_of |= dict.fromkeys(space.side(node, space.usable), node)
    others = [node for node, root in root_of.items() if node != root]
    for node in others:
        program.balance([arcs[link] for link in network.incident[node]], (), 1)
    if len(others) * len(arcs) <= _MOST_TREE_FLOW_VARIABLES:
        for node in others:
            route_within(program, network, arcs, root_of[node], node)
        return uses
    supply = dict.fromkeys(others, -1)
    for node in others:
        supply[root_of[node]] = supply.get(root_of[node], 0) + 1
    flow = {arc: program.continuous(upper=len(others)) for arc in arcs}
    for arc, variable in flow.items():
        program.require({variable: 1, arcs[arc]: -len(others)}, most=0)
    conserve(program, network, flow, supply)
    return uses

"""Which of the paper's assumptions a game meets, with a witness for each that it does not."""

from dataclasses import dataclass

from ..words import braced, listed
from .amounts import shown
from .game import Game
from .spaces import SpanningTree


@dataclass(frozen=True)
class Finding:
    holds: bool
    witness: str = ""
    """Why not, where it does not hold."""

    def __bool__(self) -> bool:
        return self.holds


@dataclass(frozen=True)
class Diagnosis:
    unweighted: Finding
    concave: Finding
    convex: Finding
    matroid: Finding

    @property
    def shape(self) -> str:
        if self.concave:
            return "linear" if self.convex else "concave"
        return "convex" if self.convex else "neither concave nor convex"

    @property
    def theorems(self) -> tuple[str, ...]:
        """The paper's theorems that promise this game an equilibrium."""
        concave_matroid = self.concave and self.matroid
        promises = {
            "3.1": concave_matroid and self.unweighted,
            "4.2": concave_matroid,
            "6.1": self.convex,
            "6.2": self.convex,
        }
        return tuple(theorem for theorem, applies in promises.items() if applies)

    @property
    def summary(self) -> str:
        weights = "unweighted" if self.unweighted else "weighted"
        return f"{weights}, {self.shape} costs, {'matroids' if self.matroid else 'not all matroids'}"

    @property
    def conclusion(self) -> str:
        if "3.1" in self.theorems:
            return "Theorem 3.1 applies: Algorithm 1 finds an equilibrium."
        if "6.2" in self.theorems:
            return "Theorems 6.1 and 6.2 apply: convex costs always admit an equilibrium."
        if "4.2" in self.theorems:
            return "Theorem 4.2 applies: weighted matroid games with concave costs have an equilibrium."
        return "No theorem of the paper promises an equilibrium: this game may or may not have one."


def diagnose(game: Game) -> Diagnosis:
    weights = (
        f"{player.id} has demand {shown(player.demand)}, not 1"
        for player in game.players
        if player.demand != 1
    )
    rises = (f"{key} is not concave: {shape.rise}" for key, shape in game.shapes.items() if shape.rise)
    falls = (f"{key} is not convex: {shape.fall}" for key, shape in game.shapes.items() if shape.fall)
    exchanges = (
        f"{player.id}'s configurations are no matroid: {braced(game.ordered(failure.first))} and "
        f"{braced(game.ordered(failure.second))} both serve her, but no single resource of the second "
        f"can replace {failure.element} in the first"
        for player in game.players
        if (failure := player.space.exchange_failure)
    )
    witnesses = (next(breaches, "") for breaches in (weights, rises, falls, exchanges))
    return Diagnosis(*(Finding(not witness, witness) for witness in witnesses))


def forest_remark(game: Game) -> str:
    """A disconnected graph is allowed, but is more often a forgotten edge."""
    spaces = ((player.id, player.space) for player in game.players)
    apart = [name for name, space in spaces if isinstance(space, SpanningTree) and not space.connected]
    return (
        f"The edges open to {listed(apart, 3)} are not connected: a spanning forest will do." if apart else ""
    )

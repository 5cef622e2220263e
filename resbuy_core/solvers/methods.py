"""The methods on offer, what each assumes, and which one suits a game."""

from dataclasses import dataclass

from ..errors import GameError, NotApplicableError, quoted
from ..model.diagnosis import Diagnosis, Finding

_ASSUMPTIONS = {
    "unweighted": "unweighted players",
    "concave": "concave costs",
    "convex": "convex costs",
    "matroid": "matroids",
}


@dataclass(frozen=True)
class Method:
    name: str
    title: str
    assumes: tuple[str, ...]
    why: str

    def objections(self, diagnosis: Diagnosis) -> list[str]:
        findings: dict[str, Finding] = {key: getattr(diagnosis, key) for key in self.assumes}
        return [
            f"it needs {_ASSUMPTIONS[key]}, but {finding.witness}"
            for key, finding in findings.items()
            if not finding
        ]

    def unmet(self, diagnosis: Diagnosis) -> list[str]:
        return [_ASSUMPTIONS[key] for key in self.assumes if not getattr(diagnosis, key)]

    def refusal(self, diagnosis: Diagnosis) -> str:
        """Why the method does not apply; empty if it does."""
        objections = self.objections(diagnosis)
        return f"{self.title} does not apply: {'; and '.join(objections)}." if objections else ""


METHODS = {
    method.name: method
    for method in (
        Method(
            "matroid",
            "Algorithm 1",
            ("unweighted", "concave", "matroid"),
            "unweighted players, matroids and concave costs: Theorem 3.1 promises an equilibrium",
        ),
        Method(
            "insertion",
            "Insertion (Theorem 6.2)",
            ("convex",),
            "with convex costs, inserting the players one by one gives an equilibrium",
        ),
        Method(
            "repair",
            "Repair (Theorem 4.2)",
            ("concave", "matroid"),
            "with matroids and concave costs, repair ends in an equilibrium whatever the demands",
        ),
        Method(
            "optimum",
            "Payments on the optimum",
            (),
            "no theorem promises an equilibrium here, but an optimum can often be made stable",
        ),
        Method("search", "Exhaustive search", (), "it decides every profile of a small game"),
        Method(
            "pricing",
            "Marginal cost pricing (Theorem 6.1)",
            ("convex",),
            "with convex costs it makes any optimum stable",
        ),
        Method(
            "exchanges",
            "Test a profile (Theorem 4.1)",
            ("matroid",),
            "with matroids, single exchanges decide whether a profile can be made stable",
        ),
        Method("dynamics", "Best-response dynamics", (), "it shows what the players do when left alone"),
    )
}


def applicable(diagnosis: Diagnosis) -> list[Method]:
    """The preferred method comes first."""
    return [method for method in METHODS.values() if not method.objections(diagnosis)]


def choose_method(diagnosis: Diagnosis, name: str) -> Method:
    if name == "auto":
        return applicable(diagnosis)[0]
    if name not in METHODS:
        raise GameError(f"Unknown method {quoted(name)}; the methods are auto, {', '.join(METHODS)}")
    if refusal := METHODS[name].refusal(diagnosis):
        raise NotApplicableError(refusal)
    return METHODS[name]

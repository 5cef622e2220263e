"""A game's diagnosis, with the witness for each "no"."""

from resbuy_core.model.diagnosis import Diagnosis

from . import text


def findings(diagnosis: Diagnosis, style: str = "") -> None:
    for name, finding in (
        ("Unweighted", diagnosis.unweighted),
        ("Matroids", diagnosis.matroid),
        ("Concave costs", diagnosis.concave),
        ("Convex costs", diagnosis.convex),
    ):
        text.say("yes." if finding else f"no. {finding.witness}.", style, f"{name}:")

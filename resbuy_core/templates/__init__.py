"""Parametrised families of games. The same settings and seed always give the same game."""

from ..errors import GameError, quoted
from . import graphs, sets
from .base import COST_SHAPES, Knob, Template

__all__ = ["COST_SHAPES", "TEMPLATES", "Knob", "Template", "template"]

TEMPLATES = {entry.name: entry for entry in (*sets.MATROIDS, *graphs.TREES, *sets.OTHERS, *graphs.PATHS)}


def template(name: str) -> Template:
    if name not in TEMPLATES:
        raise GameError(f"There is no template {quoted(name)}; there are {', '.join(TEMPLATES)}")
    return TEMPLATES[name]

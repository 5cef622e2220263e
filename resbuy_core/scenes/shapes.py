"""The few shapes that every picture is made of. The screen, SVG and TikZ all draw these and no others."""

import unicodedata
from collections.abc import Iterable
from enum import IntEnum
from functools import lru_cache
from typing import Any, NamedTuple

Point = tuple[float, float]
Curve = tuple[Point, ...]
"""Two points for a line, four for a cubic Bézier curve."""

Style = dict[str, Any]
"""Some fields of a Shape."""

WIDTH, HEIGHT = 800, 450

# Light and dark values. The players' colours follow Okabe and Ito, darkened to carry white text.
COLOURS = {
    "ink": ("#1b2430", "#e9eef5"),
    "paper": ("#ffffff", "#10151c"),
    "panel": ("#f1f4f8", "#1d2530"),
    "muted": ("#5d6877", "#9aa6b6"),
    "faint": ("#c6cdd7", "#46505e"),
    "glow": ("#ffe14d", "#7d6a00"),
    "good": ("#1a7a45", "#63d394"),
    "bad": ("#c01f2f", "#ff8791"),
    "blush": ("#ffd2d4", "#6b2229"),
    "p0": ("#0072b2", "#56b4e9"),
    "p1": ("#c85400", "#ff9a4d"),
    "p2": ("#008561", "#3fd0a4"),
    "p3": ("#b0508f", "#e8a0cc"),
    "p4": ("#946a00", "#e6c84f"),
    "p5": ("#5546b8", "#aca2ff"),
    "p6": ("#7a4a33", "#cfa68e"),
    "p7": ("#3d7480", "#9fd8e0"),
}
PLAYER_COLOURS = 8


class Layer(IntEnum):
    HALO = 0
    LINE = 1
    STRIPE = 2
    NODE = 3
    MARK = 4
    ARROW = 5
    LABEL = 6
    TARGET = 7


class Shape(NamedTuple):
    kind: str
    """"path" (a Curve), "polygon", "box" (centre, width, height) or "text" (its centre)."""
    at: tuple[float, ...]
    layer: int
    stroke: str = ""
    fill: str = ""
    width: float = 0
    dash: tuple[float, ...] = ()
    opacity: float = 1
    radius: float = 0
    text: str = ""
    size: float = 0
    bold: bool = False
    role: str = ""
    """What it stands for, for tests, clicks and screen readers; `name` says which one."""
    name: str = ""
    tip: str = ""
    owner: int = -1
    """Hidden while another player is chosen; with `private`, shown only while this one is."""
    private: bool = False

    def to_json(self) -> dict[str, Any]:
        return {
            key: value for (key, usual), value in zip(_USUAL.items(), self, strict=True) if value != usual
        }


_USUAL = dict.fromkeys(Shape._fields) | Shape._field_defaults


def player_colour(index: int) -> str:
    return f"p{index % PLAYER_COLOURS}"


def _flat(points: Iterable[Point]) -> tuple[float, ...]:
    return tuple(round(value, 1) for point in points for value in point)


def path(curve: Curve, layer: Layer, stroke: str, width: float, **style: Any) -> Shape:
    return Shape("path", _flat(curve), layer, stroke, width=round(width, 1), **style)


def polygon(points: Iterable[Point], layer: Layer, fill: str, **style: Any) -> Shape:
    return Shape("polygon", _flat(points), layer, fill=fill, **style)


def box(centre: Point, size: Point, layer: Layer, **style: Any) -> Shape:
    return Shape("box", _flat((centre, size)), layer, **style)


def pill(centre: Point, size: Point, layer: Layer, **style: Any) -> Shape:
    return box(centre, size, layer, radius=round(min(size) / 2, 1), **style)


def text(centre: Point, words: str, size: float, layer: Layer = Layer.LABEL, **style: Any) -> Shape:
    style.setdefault("fill", "ink")
    return Shape("text", _flat((centre,)), layer, text=words, size=round(size, 1), **style)


def points_of(shape: Shape) -> list[Point]:
    return list(zip(shape.at[::2], shape.at[1::2], strict=True))


def _character_width(char: str) -> float:
    if char in " .,:;'!|iljI/()[]{}*-ftr":
        return 0.35
    if char in "mwMW@%…" or unicodedata.east_asian_width(char) in "WF":
        return 1.0
    return 0.74 if char.isupper() else 0.6


@lru_cache(maxsize=4096)
def text_width(words: str, size: float) -> float:
    """A slight overestimate for bold Helvetica and its look-alikes."""
    return size * sum(map(_character_width, words))


def shortened(words: str, most: int) -> str:
    return words if len(words) <= most else words[: most - 1] + "…"


def fitted(words: str, room: float, size: float, least: float = 12) -> tuple[str, float]:
    """The text and a size at which it fits: first smaller, then shorter."""
    size = max(min(least, size), min(size, room / max(text_width(words, 1), 0.1)))
    while len(words) > 2 and text_width(words, size) > room + 0.5:
        words = shortened(words, min(len(words) - 1, 60))
    return words, size

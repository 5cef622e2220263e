"""Small samples of what the board's styles mean."""

from .shapes import Layer, Shape, box, path, pill

_LINE = (3.0, 9.0), (31.0, 9.0)
_MIDDLE = 17.0, 9.0


def _glow(colour: str = "glow") -> Shape:
    return path(_LINE, Layer.HALO, colour, 12)


def _crate(fill: str, stroke: str, dash: tuple[float, ...] = ()) -> list[Shape]:
    return [box(_MIDDLE, (24, 14), Layer.NODE, fill=fill, stroke=stroke, width=2, dash=dash, radius=2)]


_COMMON = {
    "bought": [path(_LINE, Layer.STRIPE, "p0", 5)],
    "alternative": [path(_LINE, Layer.STRIPE, "p0", 3, dash=(3, 7))],
}
_ON_GRAPHS = _COMMON | {
    "cut": [_glow(), path(_LINE, Layer.LINE, "ink", 2.5, dash=(5, 5))],
    "marked": [_glow(), path(_LINE, Layer.LINE, "ink", 2.5)],
    "bottleneck": [_glow(), path(_LINE, Layer.LINE, "ink", 6)],
    "deleted": [path(_LINE, Layer.LINE, "muted", 2, dash=(1, 6))],
    "short": [_glow("blush"), path(_LINE, Layer.LINE, "bad", 2, dash=(5, 5))],
    "foreign": [path(_LINE, Layer.LINE, "faint", 1.5)],
    "sides": [
        pill((8, 9), (13, 13), Layer.NODE, fill="muted"),
        pill((26, 9), (12, 12), Layer.NODE, stroke="muted", width=3),
    ],
}
_ON_MACHINES = _COMMON | {
    "cut": _crate("glow", "ink", (4, 3)),
    "marked": _crate("glow", "ink"),
    "bottleneck": _crate("ink", "glow"),
    "deleted": _crate("paper", "faint", (2, 4)),
    "short": _crate("blush", "bad", (4, 3)),
    "pending": _crate("", "muted", (4, 3)),
}


def legend(graph: bool, meanings: dict[str, str], grey: bool) -> list[tuple[list[Shape], str]]:
    """The key "numbers" explains the amounts on the board, and has no sample."""
    samples = _ON_GRAPHS if graph else _ON_MACHINES
    if grey and graph:
        samples = samples | {"bought": [path(_LINE, Layer.STRIPE, "muted", 4)]}
    return [(samples.get(key, []), words) for key, words in meanings.items() if key in (*samples, "numbers")]

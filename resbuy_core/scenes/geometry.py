"""Plane geometry for boards. The y axis points down."""

from math import dist, hypot

from .shapes import Curve, Point


def between(start: Point, end: Point, share: float) -> Point:
    return start[0] + (end[0] - start[0]) * share, start[1] + (end[1] - start[1]) * share


def moved(point: Point, direction: Point, distance: float = 1) -> Point:
    return point[0] + direction[0] * distance, point[1] + direction[1] * distance


def heading(start: Point, end: Point) -> Point:
    length = dist(start, end)
    return ((end[0] - start[0]) / length, (end[1] - start[1]) / length) if length else (1.0, 0.0)


def left_of(direction: Point) -> Point:
    return direction[1], -direction[0]


def split(curve: Curve, share: float) -> tuple[Curve, Curve]:
    """De Casteljau's construction."""
    first, second, points = [], [], list(curve)
    while points:
        first.append(points[0])
        second.append(points[-1])
        points = [between(points[n], points[n + 1], share) for n in range(len(points) - 1)]
    return tuple(first), tuple(reversed(second))


def point_at(curve: Curve, share: float) -> Point:
    return between(curve[0], curve[1], share) if len(curve) == 2 else split(curve, share)[1][0]


def direction_at(curve: Curve, share: float) -> Point:
    return heading(point_at(curve, share - 0.01), point_at(curve, share + 0.01))


def bent(start: Point, end: Point, bulge: float) -> Curve:
    """An arc whose middle lies `bulge` to the left of the straight way."""
    if not bulge:
        return start, end
    side = left_of(heading(start, end))
    first, second = (moved(between(start, end, share), side, bulge * 4 / 3) for share in (0.25, 0.75))
    return start, first, second, end


def loop(centre: Point, outwards: Point, reach: float) -> Curve:
    far, side = moved(centre, outwards, reach * 4 / 3), left_of(outwards)
    return centre, moved(far, side, reach), moved(far, side, -reach), centre


def shifted(curve: Curve, distance: float) -> Curve:
    """A curve that runs alongside, on the left."""
    if not distance:
        return curve
    shares = (0, 1) if len(curve) == 2 else (0, 0.33, 0.67, 1)
    return tuple(
        moved(point, left_of(direction_at(curve, share)), distance)
        for point, share in zip(curve, shares, strict=True)
    )


def _inside(point: Point, centre: Point, size: Point, square: bool) -> bool:
    across, down = abs(point[0] - centre[0]), abs(point[1] - centre[1])
    if square:
        return across < size[0] / 2 and down < size[1] / 2
    return hypot(max(0, across - (size[0] - size[1]) / 2), down) < size[1] / 2


def trimmed(curve: Curve, start_size: Point, end_size: Point, square: bool = False) -> Curve:
    """The part of a curve outside the pills, or boxes, at its two ends."""

    def exit_share(along: Curve, size: Point) -> float:
        low, high = 0.0, 0.48
        for _ in range(8):
            middle = (low + high) / 2
            low, high = (
                (middle, high) if _inside(point_at(along, middle), along[0], size, square) else (low, middle)
            )
        return high

    start, end = exit_share(curve, start_size), 1 - exit_share(curve[::-1], end_size)
    return split(split(curve, end)[0], start / end)[1]


def arrow_parts(curve: Curve, head: float) -> tuple[Curve, tuple[Point, Point, Point]]:
    """A shaft that stops inside the head, and the head, whose tip is the curve's end."""
    shaft = trimmed(curve, (0, 0), (head * 1.6, head * 1.6))
    along = heading(shaft[-1], curve[-1])
    base, side = moved(curve[-1], along, -head), left_of(along)
    return shaft, (curve[-1], moved(base, side, head / 2), moved(base, side, -head / 2))


def samples(curve: Curve, gap: float = 9) -> list[Point]:
    count = max(4, int(sum(dist(curve[n], curve[n + 1]) for n in range(len(curve) - 1)) / gap))
    return [point_at(curve, n / count) for n in range(count + 1)]

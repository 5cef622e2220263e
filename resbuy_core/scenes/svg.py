"""Pictures as SVG and PNG files."""

from xml.sax.saxutils import escape

from .run import Picture
from .shapes import COLOURS, Layer, Shape, points_of, text, text_width

_FONTS = "Helvetica, Arial, 'Liberation Sans', 'DejaVu Sans', sans-serif"
_CAPTION_SIZE = 18
# Puts the middle of a digit on the given point, without relying on a renderer's baseline support.
BASELINE = 0.35


def _number(value: float) -> str:
    return f"{value:.1f}".removesuffix(".0")


def _element(shape: Shape, dark: bool) -> str:
    fill, stroke = (COLOURS[name][dark] if name else "none" for name in (shape.fill, shape.stroke))
    style = f'fill="{fill}"'
    if shape.stroke:
        style += f' stroke="{stroke}" stroke-width="{_number(shape.width)}"'
    if shape.dash:
        style += f' stroke-dasharray="{" ".join(map(_number, shape.dash))}"'
    if shape.opacity != 1:
        style += f' opacity="{shape.opacity}"'
    points = [f"{_number(x)},{_number(y)}" for x, y in points_of(shape)]
    if shape.kind == "path":
        cap = "butt" if shape.dash and shape.dash[0] > 3 else "round"
        d = f"M{points[0]} {'L' if len(points) == 2 else 'C'}{' '.join(points[1:])}"
        return f'<path d="{d}" stroke-linecap="{cap}" {style}/>'
    if shape.kind == "polygon":
        return f'<polygon points="{" ".join(points)}" {style}/>'
    if shape.kind == "box":
        x, y, width, height = shape.at
        place = f'x="{_number(x - width / 2)}" y="{_number(y - height / 2)}"'
        size = f'width="{_number(width)}" height="{_number(height)}"'
        return f'<rect {place} {size} rx="{shape.radius}" {style}/>'
    place = f'x="{_number(shape.at[0])}" y="{_number(shape.at[1] + shape.size * BASELINE)}"'
    weight = ' font-weight="bold"' * shape.bold
    return f'<text {place} font-size="{shape.size}"{weight} {style}>{escape(shape.text)}</text>'


def _wrapped(words: str, room: float) -> list[str]:
    lines: list[str] = []
    for word in words.split():
        if lines and text_width(f"{lines[-1]} {word}", _CAPTION_SIZE) <= room:
            lines[-1] += f" {word}"
        else:
            lines.append(word)
    return lines


def to_svg(picture: Picture, dark: bool = False) -> str:
    """The picture, with its caption beneath."""
    width, height = picture.size
    shapes = picture.in_order()
    for line in _wrapped(picture.caption, width):
        height += _CAPTION_SIZE * 1.35
        shapes.append(text((width / 2, height), line, _CAPTION_SIZE, Layer.LABEL))
    height += _CAPTION_SIZE * bool(picture.caption)
    size = f'width="{_number(width)}" height="{_number(height)}"'
    frame = f'{size} viewBox="0 0 {_number(width)} {_number(height)}"'
    lines = [
        f'<svg xmlns="http://www.w3.org/2000/svg" {frame} font-family="{_FONTS}" text-anchor="middle">',
        f'<rect {size} fill="{COLOURS["paper"][dark]}"/>',
        *(_element(shape, dark) for shape in shapes),
    ]
    return "\n".join([*lines, "</svg>\n"])


def to_png(picture: Picture) -> bytes:
    from resvg_py import svg_to_bytes

    return bytes(svg_to_bytes(svg_string=to_svg(picture), zoom=2))

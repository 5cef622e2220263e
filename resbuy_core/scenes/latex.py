"""Text and pictures for LaTeX. The output needs only TikZ, and compiles with pdfLaTeX or LuaLaTeX."""

import unicodedata

from .run import Picture
from .shapes import COLOURS, Shape, points_of
from .svg import BASELINE

_SPECIAL = {
    "\\": r"\textbackslash{}", "~": r"\textasciitilde{}", "^": r"\textasciicircum{}", "<": r"\textless{}",
    ">": r"\textgreater{}", "|": r"\textbar{}", '"': r"\textquotedbl{}", "`": r"\textasciigrave{}",
    "[": "{[}", "]": "{]}", "-": "-{}", ",": ",{}", "\n": " ", "\r": " ", "\t": " ", "…": r"\ldots{}",
    "←": r"$\leftarrow$", "→": r"$\rightarrow$", "≤": r"$\le$", "≥": r"$\ge$", "≈": r"$\approx$",
    "×": r"$\times$", "Δ": r"$\Delta$", "·": r"$\cdot$", "−": "$-$", "–": "--", "—": "---", "’": "'",
    **{char: "\\" + char for char in "&%$#_{}"},
}  # fmt: skip
_NOT_IN_T1 = "ĦħĸĿŀŉŦŧſ"

FONTS = r"""\usepackage{iftex}
\ifPDFTeX
  \usepackage[T1]{fontenc}
  \usepackage{lmodern}
\else
  \usepackage{fontspec}
  \IfFontExistsTF{DejaVu Sans}{\newfontfamily\resbuyfont{DejaVu Sans}[Scale=0.9]}{\let\resbuyfont\relax}
  \newcommand\resbuychar[1]{{\resbuyfont\symbol{"#1}}}
\fi
\usepackage{tikz}
"""
# pdfLaTeX has no glyphs beyond the Latin alphabets, so there it prints a character's code.
FALLBACK = r"\providecommand\resbuychar[1]{[U+#1]}"
PALETTE = "".join(
    f"\\definecolor{{rb{name}}}{{HTML}}{{{light[1:].upper()}}}" for name, (light, _) in COLOURS.items()
)


def tex(words: object) -> str:
    """Any text, so that it prints as it is."""

    def character(char: str) -> str:
        if char in _SPECIAL:
            return _SPECIAL[char]
        latin = char.isascii() or ("À" <= char <= "ž" and char not in _NOT_IN_T1)
        return char if latin else f"\\resbuychar{{{ord(char):04X}}}"

    text = "".join(map(character, unicodedata.normalize("NFC", str(words))))
    return text.replace(",{} ", ", ").replace("''", "'{}'")


def _command(shape: Shape, unit: float) -> str:
    def length(pixels: float) -> str:
        return f"{pixels * unit:.2f}pt"

    points = [f"({x:g},{y:g})" for x, y in points_of(shape)]
    if shape.kind == "text":
        font = (
            f"\\fontsize{{{length(shape.size)}}}{{0pt}}\\sffamily{chr(92) + 'bfseries' if shape.bold else ''}"
        )
        place = f"({shape.at[0]:g},{shape.at[1] + shape.size * BASELINE:.1f})"
        return f"\\node[text=rb{shape.fill},font={font}\\selectfont] at {place} {{{tex(shape.text)}}};"
    options = [f"fill=rb{shape.fill}"] * bool(shape.fill) + [f"opacity={shape.opacity}"] * (
        shape.opacity != 1
    )
    if shape.stroke:
        options += [f"draw=rb{shape.stroke}", f"line width={length(shape.width)}"]
    if shape.dash:
        options.append(f"dash pattern=on {length(shape.dash[0])} off {length(shape.dash[1])}")
    if shape.kind == "path":
        options += ["line cap=round"] * (not shape.dash or shape.dash[0] <= 3)
        outline = (
            " -- ".join(points) if len(points) == 2 else "{} .. controls {} and {} .. {}".format(*points)
        )
    elif shape.kind == "polygon":
        outline = " -- ".join([*points, "cycle"])
    else:
        x, y, width, height = shape.at
        options += [f"rounded corners={length(shape.radius * 0.99)}"] * bool(shape.radius)
        outline = f"({x - width / 2:.1f},{y - height / 2:.1f}) rectangle +({width:g},{height:g})"
    return f"\\path[{','.join(options)}] {outline};"


def tikz_picture(picture: Picture, width_in_points: float) -> str:
    """Needs PALETTE and FALLBACK."""
    unit = width_in_points / picture.size[0]
    return "\n".join(
        [
            f"\\begin{{tikzpicture}}[x={unit:.4f}pt,y=-{unit:.4f}pt,every "
            f"node/.style={{anchor=base,inner sep=0}}]",
            f"\\useasboundingbox (0,0) rectangle ({picture.size[0]:g},{picture.size[1]:g});",
            *(_command(shape, unit) for shape in picture.in_order()),
            "\\end{tikzpicture}",
        ]
    )


def to_tikz(picture: Picture) -> str:
    r"""For \input in a document that loads tikz, and T1 fonts under pdfLaTeX."""
    return f"% {tex(picture.caption)}\n{{{FALLBACK}{PALETTE}%\n{tikz_picture(picture, 340)}}}\n"


def document(document_class: str, preamble: str, body: str) -> str:
    head = f"\\documentclass{document_class}\n{FONTS}{FALLBACK}\n{PALETTE}\n{preamble}"
    return f"{head}\n\\begin{{document}}\n{body}\n\\end{{document}}\n"


def to_figure_page(picture: Picture) -> str:
    """A whole document with one page: the picture above its caption."""
    preamble = "\\usepackage[paperwidth=440pt,paperheight=340pt,margin=18pt]{geometry}\n\\pagestyle{empty}"
    body = f"\\centering\n{tikz_picture(picture, 400)}\n\n\\medskip\\sffamily\\small {tex(picture.caption)}"
    return document("{article}", preamble, body)

"""A run as a Beamer deck, a slide a step."""

from collections.abc import Mapping
from typing import Any

from ..errors import GameError
from .latex import document, tex, tikz_picture
from .run import Run, Step
from .shapes import shortened

MOST_SLIDES = 500
_MOST_DETAILS = 6

_PREAMBLE = r"""\setbeamertemplate{navigation symbols}{}
\setbeamersize{text margin left=10pt,text margin right=10pt}
\setbeamercolor{normal text}{fg=rbink}
\setbeamercolor{frametitle}{fg=rbmuted}
\setbeamerfont{frametitle}{size=\small,series=\bfseries}
\setlength\tabcolsep{3pt}
\setlength\fboxsep{1.5pt}
\newsavebox\resbuybox
\newcommand\resbuyfit[1]{\sbox\resbuybox{#1}%
  \ifdim\wd\resbuybox>\linewidth\resizebox{\linewidth}{!}{\usebox\resbuybox}\else\usebox\resbuybox\fi}"""


def to_beamer(run: Run) -> str:
    if len(run.steps) > MOST_SLIDES:
        raise GameError(
            f"The run has {len(run.steps):,} steps, and a deck holds {MOST_SLIDES}; export HTML or "
            "single steps"
        )
    return document(
        "[aspectratio=169]{beamer}", _PREAMBLE, "\n\n".join(_frame(run, *at) for at in run.states())
    )


def _frame(run: Run, step: Step, state: Mapping[str, Any]) -> str:
    board = tikz_picture(run.picture_of(step, state), 285)
    if run.pseudocode:
        opened = "details" in state and state["details"][2]
        upper = _details(run, state) if opened else _pseudocode(run, step)
        side = f"{upper}\n\n\\medskip\n{_payments(run, state)}"
        board = (
            f"\\begin{{minipage}}[c]{{285pt}}\n{board}\n\\end{{minipage}}\\hfill\n"
            "\\begin{minipage}[c]{142pt}\\raggedright\\fontsize{6.5}{8}\\selectfont\n"
            f"{side}\n\\end{{minipage}}"
        )
    title = f"{tex(step.heading)}\\hskip 0pt plus 1filll\\mdseries {tex(shortened(run.title, 45))}"
    size = "scriptsize" if len(step.sentence) > 230 else "footnotesize"
    return (
        f"\\begin{{frame}}[t]\\frametitle{{{title}}}\n"
        f"\\parbox[t][38pt]{{\\linewidth}}{{\\raggedright\\{size} {tex(step.sentence)}}}\n\n"
        f"\\centering\n{board}\n\\end{{frame}}"
    )


def _pseudocode(run: Run, step: Step) -> str:
    def line(number: int, words: str) -> str:
        indent = "\\quad" * words.startswith(" ")
        colour = "rbglow" if number == step.line else "rbpaper"
        return f"\\colorbox{{{colour}}}{{\\strut {number}\\enspace{indent}{{}}{tex(words.strip())}}}"

    lines = "\\\\\n".join(line(number, words) for number, words in enumerate(run.pseudocode, 1))
    return f"\\resbuyfit{{\\begin{{tabular}}{{@{{}}l@{{}}}}\n{lines}\n\\end{{tabular}}}}"


def _name(run: Run, row: int) -> str:
    player = run.players[row]
    return f"\\textcolor{{rb{player['colour']}}}{{\\bfseries {tex(shortened(player['name'], 24))}}}"


def _details(run: Run, state: Mapping[str, Any]) -> str:
    lines = [
        f"{_name(run, row)} {tex(state[f'aside {row}'])}" for row in range(len(run.players))[:_MOST_DETAILS]
    ]
    return "\n\n".join([f"\\textbf{{{tex(state['details'][0])}}}", *lines])


def _payments(run: Run, state: Mapping[str, Any]) -> str:
    columns = state["columns"]
    head = ["pays for", *(tex(shortened(run.resources[column], 14)) for column in columns), "total"]
    rows = [
        [
            _name(run, row),
            *(tex(state.get(f"pay {row} {c}", "")) for c in columns),
            tex(state.get(f"sum {row}", 0)),
        ]
        for row in state["rows"]
    ]
    body = "".join(" & ".join(cells) + "\\\\\\hline\n" for cells in [head, *rows])
    return f"\\resbuyfit{{\\begin{{tabular}}{{l{'c' * (len(columns) + 1)}}}\n{body}\\end{{tabular}}}}"

"""Every export by its file ending, for the command line and the app alike."""

from collections.abc import Callable

from ..errors import GameError, quoted
from .beamer import to_beamer
from .html import to_html
from .latex import to_figure_page, to_tikz
from .narrators import Telling
from .run import Picture, Run
from .spreadsheet import payment_rows, to_csv
from .svg import to_png, to_svg

_FIGURES: dict[str, Callable[[Picture], str | bytes]] = {
    ".svg": to_svg,
    ".png": to_png,
    ".tikz": to_tikz,
    ".tex": to_figure_page,
}
ENDINGS = (".html", *_FIGURES, ".csv")


def export_picture(picture: Picture, ending: str) -> bytes:
    if ending not in _FIGURES:
        raise GameError(f"A single picture exports as {', '.join(_FIGURES)}, not as {quoted(ending)}")
    content = _FIGURES[ending](picture)
    return content.encode() if isinstance(content, str) else content


def export_run(run: Run, ending: str, step: int | None = None) -> bytes:
    """Without a step, .tex is the whole deck and a figure shows the last step."""
    if step is not None and not 0 <= step < len(run.steps):
        raise GameError(f"There is no step {step}: the run has steps 0 to {len(run.steps) - 1}")
    if ending == ".html":
        return to_html(run, step or 0).encode()
    if ending == ".tex" and step is None:
        return to_beamer(run).encode()
    return export_picture(run.picture(-1 if step is None else step), ending)


def export_table(telling: Telling, payments: bool) -> bytes:
    if payments and telling.profile is None:
        raise GameError("The run ends without payments")
    return to_csv(payment_rows(telling.profile or {}) if payments else telling.trace).encode()

"""What stands below the player: charts, and the trace as a table."""

from typing import Any

import pandas as pd
import streamlit as st

from resbuy_core import Game
from resbuy_core.scenes import charts
from resbuy_core.scenes.narrators import Telling
from resbuy_core.scenes.spreadsheet import as_text

from . import jobs, session

PLOT_CONFIG = {"displayModeBar": False}
_FIRST_CURVES = 6


def _run_figures(game: Game, telling: Telling, dark: bool) -> list[Any]:
    figures = (
        [charts.progress_chart(game, telling.progress, telling.method, dark)] if telling.progress else []
    )
    return figures + ([charts.payments_chart(game, telling.profile, dark)] if telling.profile else [])


def show(slot: session.Slot, telling: Telling) -> None:
    game, dark = slot.game, session.dark()
    figures = jobs.remembered(
        "charts", (telling, slot.fingerprint, dark), lambda: _run_figures(game, telling, dark)
    )
    for number, column in enumerate(st.columns(len(figures)) if figures else ()):
        column.plotly_chart(figures[number], key=f"chart {number}", config=PLOT_CONFIG)
    curves, table = st.columns(2)
    usable = [key for key, users in game.possible_users.items() if users]
    loads = game.loads(telling.profile or {})
    busiest = game.ordered(sorted(usable, key=lambda key: -loads.get(key, 0))[:_FIRST_CURVES])
    place = curves.empty()
    chosen = curves.multiselect(
        "Cost curves of", usable, busiest, key=f"curves {slot.fingerprint}", max_selections=charts.MOST_CURVES
    )
    figure = jobs.remembered(
        "curves",
        (slot.fingerprint, tuple(chosen), dark),
        lambda: charts.cost_chart(
            {key: charts.cost_curve(game, key) for key in chosen}, "The cost curves", dark
        ),
    )
    place.plotly_chart(figure, key="cost curves", config=PLOT_CONFIG)
    table.markdown("**The trace**")
    table.dataframe(
        jobs.remembered("trace", (telling, slot.fingerprint), lambda: pd.DataFrame(as_text(telling.trace))),
        hide_index=True,
    )

"""A slot's profile on the board, its proof, and the deviation graph around it."""

from collections.abc import Hashable
from functools import partial

import streamlit as st

from resbuy_core import analyze, check, stable_payments
from resbuy_core.model.checker import Verdict
from resbuy_core.model.game import configurations_of
from resbuy_core.model.profiles import shortfalls, split_by_demand
from resbuy_core.scenes.charts import profiles_chart
from resbuy_core.scenes.deviation_graph import DeviationGraph, deviation_graph, graph_picture, in_brief
from resbuy_core.scenes.deviations import profile_picture
from resbuy_core.scenes.graph_run import graph_run, stability_in_words
from resbuy_core.scenes.run import Picture
from resbuy_core.solvers.analysis import Analysis
from resbuy_core.solvers.stability import Stability

from . import components, jobs, sharing, text
from .profile_controls import profile_of
from .run_charts import PLOT_CONFIG
from .session import Slot, dark

KEY = (
    "Solid lines: what a player uses. Dotted: what she would take up. "
    "In brackets: what an unused resource would cost."
)
_MOST_PROFILES = 50_000


def configurations(slot: Slot) -> Hashable:
    return slot.fingerprint, tuple(configurations_of(profile_of(slot)).values())


def board(slot: Slot) -> tuple[Picture, Verdict]:
    game, profile = slot.game, profile_of(slot)

    def draw() -> tuple[Picture, Verdict]:
        verdict = check(game, profile)
        return profile_picture(game, profile, verdict), verdict

    picture, verdict = jobs.remembered("board", (slot.fingerprint, repr(profile)), draw)
    text.say(picture.caption, f"verdict {'good' if verdict.equilibrium else 'bad'}")
    components.figure("board", picture, below=95)
    return picture, verdict


def stability(slot: Slot) -> Stability | None:
    choices = configurations_of(profile_of(slot))
    return jobs.computed("stability", configurations(slot), partial(stable_payments, slot.game, choices))


def proof(slot: Slot) -> None:
    if found := stability(slot):
        underpaid = shortfalls(slot.game, profile_of(slot))
        lead = "Even with every cost paid in full, no split works." if underpaid else "Why no split works."
        text.say(stability_in_words(found), "proof", "Stable." if found.stable else lead)
        if found.profile is not None:
            st.button("Use stable payments", on_click=slot.set_profile, args=(found.profile,))


def chart(slot: Slot, found: Analysis) -> None:
    def open_clicked() -> None:
        for point in st.session_state["profiles"].selection.points[:1]:
            case = found.cases[int(point["x"]) - 1]
            payments = stable_payments(slot.game, case.choices).profile if case.stable else None
            slot.set_profile(payments or split_by_demand(slot.game, case.choices))

    inputs = slot.fingerprint, found, dark()
    figure = jobs.remembered("profiles chart", inputs, partial(profiles_chart, slot.game, found, dark()))
    st.plotly_chart(
        figure, key="profiles", on_select=open_clicked, selection_mode="points", config=PLOT_CONFIG
    )


def analysis(slot: Slot) -> Analysis | None:
    return jobs.computed("analysis", slot.fingerprint, partial(analyze, slot.game, most=_MOST_PROFILES))


def graph(slot: Slot) -> DeviationGraph | None:
    game, choices = slot.game, configurations_of(profile_of(slot))
    found = jobs.computed("graph", configurations(slot), partial(deviation_graph, game, choices))
    if found:
        text.say(found.caption + " Click a profile to put it on the board.", "verdict")

        def pick(number: str) -> None:
            stable = found.verdicts[int(number)].profile
            slot.set_profile(stable or split_by_demand(game, found.profiles[int(number)]))

        components.figure("graph", graph_picture(game, found, choices), 62, ["profile"], pick)
    return found


def name_profile(slot: Slot) -> None:
    text.say(in_brief(slot.game, configurations_of(profile_of(slot))) + ".", lead="On the board:")


def graph_exports(slot: Slot, found: DeviationGraph) -> None:
    game = slot.game
    title = f"{game.title} deviations"
    sharing.figures("The deviation graph", title, partial(graph_picture, game, found))
    sharing.whole_run(title, partial(graph_run, game, found), len(found.profiles))

"""Predict each step before it is shown; and exercise sheets."""

from functools import partial

import streamlit as st

from pages.widgets import jobs, navigation, quiz, session, sharing, stepper, text
from resbuy_core import diagnose
from resbuy_core.solvers.methods import METHODS
from resbuy_core.teaching.algorithm_questions import algorithm_question, question_count
from resbuy_core.teaching.deviation_questions import deviation_question, unstable_profile
from resbuy_core.teaching.instances import SETTINGS, template_like, tidy_instances
from resbuy_core.teaching.sheets import MOST_EXERCISES, exercise_sheet
from resbuy_core.templates import template

navigation.guard()
session.note_unfinished_drawing()

ALGORITHM, DEVIATIONS, SHEETS = "Algorithm 1", "Who deviates?", "Exercise sheets"
own = session.current()
refusal = METHODS["matroid"].refusal(diagnose(own.game))
toolbar = st.container(horizontal=True, vertical_alignment="center", key="toolbar")
title = toolbar.empty()
mode = toolbar.segmented_control(
    "Kind of practice",
    [ALGORITHM, DEVIATIONS, SHEETS],
    default=DEVIATIONS if refusal else ALGORITHM,
    key=f"practice {own.fingerprint}",
    required=True,
    label_visibility="collapsed",
    persist_state="session",
)

if mode == SHEETS:
    with title:
        text.headline(
            SHEETS,
            "Different small games with whole-number costs and no ties, as LaTeX, with worked solutions.",
        )
    with st.container(horizontal=True):
        name = st.selectbox("Template", list(SETTINGS), format_func=lambda key: template(key).title)
        count = st.number_input("Exercises", 1, MOST_EXERCISES, 4)
        seed = st.number_input("Seed", 0, 10**9, 1)
    if sheets := jobs.computed("sheet", (name, count, seed), partial(exercise_sheet, name, seed, count)):
        sheet, solutions = sheets
        with st.container(horizontal=True):
            sharing.download("Download the sheet", f"{name} {seed}", ".tex", lambda: sheet)
            sharing.download("Download the solutions", f"{name} {seed} solutions", ".tex", lambda: solutions)
else:
    key = f"practice seed {own.fingerprint}"
    with toolbar:
        st.button(
            "Another like this", on_click=lambda: st.session_state.update({key: st.session_state[key] + 1})
        )
        st.caption("Seed", width="content")
        seed = st.number_input(
            "Seed (0 is your own game)",
            0,
            10**9,
            key=key,
            width=80,
            label_visibility="collapsed",
            persist_state="session",
        )
    slot = own
    if mode == ALGORITHM and (seed or refusal):
        kind = template_like(own.game)
        slot = jobs.remembered(
            "exercise", (kind, seed), lambda: session.Slot(next(tidy_instances(kind, seed)))
        )
    with title:
        if slot is own:
            text.headline(own.game.title, "Answer by clicking on the board.")
        else:
            text.headline(
                f"{template(kind).title}, seed {seed}", refusal or "Seed 0 brings your own game back."
            )
    state = quiz.progress(f"{mode} {slot.fingerprint} {seed}")
    if mode == DEVIATIONS:
        profile = jobs.computed(
            "unstable",
            (state.subject, state.number),
            partial(unstable_profile, slot.game, f"{seed} {state.number}"),
        )
        if profile:
            quiz.ask(slot.game, deviation_question(slot.game, profile), state, None)
        elif profile is not None:
            st.info("Every random profile of this game was an equilibrium. Try a game with more choices.")
    elif telling := stepper.told(slot, "matroid"):
        if state.number < (count := question_count(telling.run)):
            quiz.ask(slot.game, algorithm_question(slot.game, telling.run, state.number), state, count)
        else:
            text.say(f"{state.score}. Press “Another like this” for a new game.", "verdict good", "Done.")
            st.button("Start this one again", on_click=lambda: st.session_state.pop("quiz progress"))

"""Computations with a time limit, a progress bar and a Stop button. A visitor keeps one result a name."""

import os
from collections.abc import Callable, Hashable
from typing import Any, TypeVar

import streamlit as st

from resbuy_core import GameError, OutOfBudgetError
from resbuy_core.worker import Job

from . import text

Result = TypeVar("Result")

SECONDS = float(os.environ.get("RESBUY_TIME_LIMIT", "30"))


def computed(name: str, inputs: Hashable, work: Callable[..., Result]) -> Result | None:
    """The result for these inputs. While there is none, this shows why and returns None."""
    jobs: dict[str, tuple[Hashable, Job[Any]]] = st.session_state.setdefault("jobs", {})
    if name not in jobs or jobs[name][0] != inputs:
        if name in jobs:
            jobs[name][1].stop()
        jobs[name] = inputs, Job(work, SECONDS)
    job = jobs[name][1]
    if not job.done.is_set():
        _watch(name, job)
        return None
    try:
        return job.result()
    except GameError as error:
        text.error(error)
    except OutOfBudgetError as error:
        st.warning(text.plain(f"Unknown. The computation has no answer, because {error}."))
        again(name)
    return None


def again(name: str) -> None:
    st.button("Try again", key=f"again {name}", on_click=lambda: st.session_state["jobs"].pop(name, None))


def remembered(name: str, inputs: Hashable, make: Callable[[], Result]) -> Result:
    """For quick work that is not worth repeating on every rerun."""
    memory: dict[str, tuple[Hashable, Any]] = st.session_state.setdefault("memory", {})
    if name not in memory or memory[name][0] != inputs:
        memory[name] = inputs, make()
    return memory[name][1]


@st.fragment(run_every=0.4)
def _watch(name: str, job: Job[Any]) -> None:
    if job.done.is_set():
        st.rerun()
    fraction, status = job.progress
    st.progress(max(0.0, fraction), text.plain(f"{status or 'Working'} (time limit {SECONDS:g} s)"))
    st.button("Stop", key=f"stop {name}", on_click=job.stop)

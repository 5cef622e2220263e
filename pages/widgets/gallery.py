"""Ways to get a game on the home page: the map of the paper, the gallery and the templates."""

from base64 import b64encode
from functools import cache

import streamlit as st

from resbuy_core import Game, diagnose, sample
from resbuy_core.model.diagnosis import forest_remark
from resbuy_core.samples import sections
from resbuy_core.scenes.boards import board_for
from resbuy_core.scenes.deviations import profile_picture
from resbuy_core.scenes.run import Picture
from resbuy_core.scenes.svg import to_svg
from resbuy_core.solvers.dynamics import starting_profile
from resbuy_core.templates import COST_SHAPES, TEMPLATES

from . import components, navigation, session, text

_THUMBNAIL = 250, 110
_CARDS_A_ROW = 4

# Row -> the result for matroids and for any other structure, each with its sample and method.
_PAPER = {
    "Concave costs": (
        ("**Always**: Algorithm 1", "three_trees", "auto"),
        ("**Not always**: Fig. 1(b)", "fig1b", "auto"),
    ),
    "Concave, weighted": (
        ("**Always**: Theorem 4.2", "weighted_machines", "repair"),
        ("**Never guaranteed**: Theorem 5.1", "non_matroid", "auto"),
    ),
    "Convex costs": (
        ("**Always**: Theorem 6.1", "anarchy_convex", "pricing"),
        ("**Always**: Theorem 6.2", "congested_roads", "insertion"),
    ),
    "Any costs": (
        ("**Not always**: Fig. 1(a)", "fig1a", "auto"),
        ("**Not always**: decide by search", "fig1b", "search"),
    ),
}


def start(game: Game, page: str = "") -> None:
    """A callback: make this the current game, and go to the page that suits it."""
    page = page or game.view.get("page", "step")
    session.open_game(game)
    navigation.go_to("step" if page == "home" else page)


def _start_sample(name: str, method: str) -> None:
    game = sample(name)
    start(game if method == "auto" else game.opened_at(game.profile, {"page": "step", "method": method}))


def paper_map() -> None:
    widths = 3, 4, 5
    with st.container(gap="xsmall"):
        for column, words in zip(
            st.columns(widths), ("An equilibrium?", "Matroids", "Other structures"), strict=True
        ):
            column.markdown(f"**{words}**")
        for row, cells in _PAPER.items():
            name, *columns = st.columns(widths, vertical_alignment="center")
            name.markdown(row)
            for column, (label, game, method) in zip(columns, cells, strict=True):
                column.button(
                    label,
                    key=f"map {game} {method}",
                    width="stretch",
                    on_click=_start_sample,
                    args=(game, method),
                )


@cache
def _thumbnail(name: str, dark: bool) -> str:
    game = sample(name)
    shapes = board_for(game).miniature(
        starting_profile(game), (_THUMBNAIL[0] / 2, _THUMBNAIL[1] / 2), _THUMBNAIL
    )
    return b64encode(to_svg(Picture(shapes, size=_THUMBNAIL), dark).encode()).decode()


def samples() -> None:
    for heading, names in sections().items():
        st.subheader(text.plain(heading), anchor=False)
        for first in range(0, len(names), _CARDS_A_ROW):
            for name, column in zip(names[first:], st.columns(_CARDS_A_ROW), strict=False):
                game, image = sample(name), _thumbnail(name, session.dark())
                with column.container(border=True, height="stretch", gap="xsmall"):
                    st.html(f'<img class="thumbnail" alt="" src="data:image/svg+xml;base64,{image}">')
                    st.button(
                        text.plain(game.title or name),
                        key=f"sample {name}",
                        width="stretch",
                        on_click=start,
                        args=(game,),
                    )
                    text.say(game.description, "small")


def preview(game: Game, key: str) -> None:
    components.figure(key, profile_picture(game, {}, None), below=None)
    diagnosis = diagnose(game)
    text.say(f"{diagnosis.summary}. {diagnosis.conclusion} {forest_remark(game)}", "small", "This game:")


def open_buttons(game: Game, key: str) -> None:
    with st.container(horizontal=True):
        st.button("Open this game", key=f"open {key}", type="primary", on_click=start, args=(game,))
        st.button("Open in the editor", key=f"edit {key}", on_click=start, args=(game, "editor"))


def templates() -> None:
    settings, picture = st.columns((2, 3), gap="large")
    with settings:
        name = st.selectbox(
            "Template",
            list(TEMPLATES),
            format_func=lambda key: TEMPLATES[key].title,
            key="template",
            persist_state="session",
        )
        template = TEMPLATES[name]
        values = {
            knob.name: column.slider(
                knob.name.capitalize() if len(knob.name) > 1 else knob.name,
                knob.least,
                knob.most,
                knob.usual,
                key=f"knob {name} {knob.name}",
                persist_state="session",
            )
            for knob, column in zip(template.knobs, st.columns(len(template.knobs)), strict=True)
        }
        with st.container(horizontal=True, vertical_alignment="bottom"):
            costs = st.selectbox(
                "Costs",
                COST_SHAPES,
                COST_SHAPES.index(template.costs),
                key=f"costs {name}",
                persist_state="session",
            )
            seed = st.number_input("Seed", 0, 10**9, 1, key="seed", persist_state="session")
            weighted = st.checkbox("Weighted", key="weighted", persist_state="session")
        game = template.build(seed, values, costs, weighted)
        open_buttons(game, "template")
    with picture:
        preview(game, "template preview")

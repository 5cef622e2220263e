"""Controls that change a slot's profile: configurations, splits, payments and moves."""

from fractions import Fraction
from functools import partial
from itertools import islice

import pandas as pd
import streamlit as st

from resbuy_core import GameError
from resbuy_core.model.amounts import shown, written
from resbuy_core.model.checker import Verdict
from resbuy_core.model.game import Choices, Player, Profile
from resbuy_core.model.profiles import read_configuration, read_profile, split_by_demand, with_share
from resbuy_core.scenes.deviations import named
from resbuy_core.scenes.shapes import player_colour, shortened
from resbuy_core.solvers.dynamics import starting_profile

from . import components, jobs, text
from .session import Slot

_MOST_PLAYERS_SIDE_BY_SIDE = 4
_MOST_CONFIGURATIONS_LISTED = 60
_MOST_SLIDERS = 4
_SLIDER_STOPS = 20


def profile_of(slot: Slot) -> Profile:
    if slot.game.profile is not None:
        return slot.game.profile
    return jobs.remembered("first profile", slot.fingerprint, partial(starting_profile, slot.game))


def put_on_board(slot: Slot, choices: Choices) -> None:
    slot.set_profile(split_by_demand(slot.game, choices))


def configuration_pickers(slot: Slot) -> None:
    """A new choice splits every cost afresh, in proportion to the demands."""
    players = list(slot.game.players)
    with st.container(horizontal=True):
        if len(players) > _MOST_PLAYERS_SIDE_BY_SIDE:
            name = st.selectbox("Player", list(slot.game.player), key=f"whose {slot.fingerprint}")
            players = [slot.game.player[name]]
        for player in players:
            _picker(slot, player)


def _picker(slot: Slot, player: Player) -> None:
    game, own = slot.game, slot.game.ordered(profile_of(slot)[player.id])
    key, label = f"uses {slot.key} {player.id}", text.plain(f"{shortened(player.id, 24)} uses")
    options = [
        game.ordered(c) for c in islice(player.space.configurations(), _MOST_CONFIGURATIONS_LISTED + 1)
    ]

    def choose(resources: tuple[str, ...]) -> None:
        put_on_board(slot, {**profile_of(slot), player.id: resources})

    if len(options) <= _MOST_CONFIGURATIONS_LISTED:
        words = {", ".join(option) or "nothing": option for option in options}
        st.session_state[key] = ", ".join(own) or "nothing"
        width = max(110, min(330, 55 + 8 * max(map(len, words))))
        st.selectbox(
            label, list(words), key=key, width=width, on_change=lambda: choose(words[st.session_state[key]])
        )
        return
    chosen = st.multiselect(label, player.space.ground, own, key=f"{key} {slot.fingerprint} {own}")
    if set(chosen) != set(own):
        try:
            choose(game.ordered(read_configuration(game, player.id, chosen)))
        except GameError:
            text.say(f"Not yet: she needs {player.space.describe()}.", "small")
        else:
            st.rerun()


def split_sliders(slot: Slot) -> None:
    game, profile = slot.game, profile_of(slot)
    costs = game.costs(profile)
    shared = {key: users for key, users in game.users(profile).items() if len(users) > 1 and costs[key]}
    if not shared:
        text.say("No cost is shared in this profile.", "small")
    # Two users need one slider between them.
    sliders = [
        (key, user) for key, users in shared.items() for user in users[: len(users) - (len(users) == 2)]
    ]
    if len(sliders) > _MOST_SLIDERS:
        options = {f"{user} for {key}": (key, user) for key, user in sliders[:2000]}
        sliders = [options[st.selectbox("Share to change", list(options), key=f"share {slot.fingerprint}")]]

    def move(resource: str, user: str, share: Fraction) -> None:
        if resource in profile_of(slot)[user]:
            slot.set_profile(with_share(slot.game, profile_of(slot), user, resource, share))

    for key, user in sliders:
        others = [other for other in shared[key] if other != user]
        rest = f"{others[0]} pays" if len(others) == 1 else "the others pay"
        label = f"{user}'s share of {key}, which costs {shown(costs[key])} ({rest} the rest)"
        stops = {costs[key] * Fraction(stop, _SLIDER_STOPS) for stop in range(_SLIDER_STOPS + 1)}
        row = list(game.player).index(user)
        name = f"split {row} {game.position[key]}"
        components.slider(
            name, label, stops, profile[user][key], partial(move, key, user), player_colour(row)
        )


def follow_buttons(slot: Slot, verdict: Verdict) -> None:
    profile = profile_of(slot)
    with st.container(horizontal=True):
        # Keys by place, so that the keyboard's focus stays for the next move.
        for place, response in enumerate(verdict.deviations[:4]):
            name, stays = shortened(response.player, 24), set(response.to) == set(profile[response.player])
            label = (
                f"Let {name} pay {shown(response.would_pay)} and stay"
                if stays
                else f"Follow the arrow: {name} to {shortened(named(response.to), 24)}"
            )
            after = {**profile, response.player: response.payments}
            st.button(text.plain(label), key=f"follow {place}", on_click=slot.set_profile, args=(after,))


def payments_table(slot: Slot) -> None:
    profile = profile_of(slot)
    cells = [(player, key) for player, own in profile.items() for key in own]
    rows = [(player, key, written(profile[player][key])) for player, key in cells]
    key = f"payments {hash((slot.fingerprint, *rows))}"

    def apply() -> None:
        edited: dict[str, dict[str, object]] = {player: dict(own) for player, own in profile.items()}
        for row, change in st.session_state[key]["edited_rows"].items():
            player, resource = cells[int(row)]
            edited[player][resource] = change["pays"] or 0
        try:
            slot.set_profile(read_profile(slot.game, edited))
        except GameError as error:
            st.session_state["payment error"] = error

    frame = pd.DataFrame(rows, columns=["player", "resource", "pays"])
    height = min(len(rows) + 1, 7) * 35 + 3
    st.data_editor(
        frame, key=key, on_change=apply, disabled=["player", "resource"], hide_index=True, height=height
    )
    if error := st.session_state.pop("payment error", None):
        text.error(error)

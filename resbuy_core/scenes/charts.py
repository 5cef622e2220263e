"""Plotly charts. Floats place the marks; the amounts written on them are exact."""

from collections.abc import Mapping, Sequence
from fractions import Fraction
from html import escape
from typing import Any

import plotly.graph_objects as go

from ..model.amounts import Rational, shown
from ..model.game import Game, Profile
from ..model.shape import possible_loads
from ..solvers.analysis import Analysis, Case
from .deviation_graph import in_brief
from .shapes import COLOURS, PLAYER_COLOURS, player_colour

_SYMBOLS = ("circle", "square", "diamond", "triangle-up", "cross", "x", "star", "hexagon")
_PATTERNS = ("", "/", ".", "\\", "x", "-", "+", "|")
_DASHES = ("solid", "dash", "dot", "dashdot")
MOST_BARS = 40
MOST_CURVES = 12
MOST_PROFILE_MARKS = 3_000

Curve = Sequence[tuple[Rational, Fraction]]


def _safe(words: str) -> str:
    """Plotly reads a little HTML."""
    return escape(words, quote=False)


def _figure(title: str, across: str, up: str, traces: Sequence[Any], height: int = 340) -> Any:
    layout = {
        "title": {"text": title},
        "xaxis": {"title": {"text": across}},
        "yaxis": {"title": {"text": up}, "rangemode": "tozero"},
        "height": height,
        "margin": {"l": 10, "r": 10, "t": 45, "b": 10},
        "font": {"size": 14},
        "template": "none",
    }
    return go.Figure(list(traces), layout)


def _colour(index: int, dark: bool) -> str:
    return COLOURS[player_colour(index)][dark]


def progress_chart(game: Game, steps: Sequence[tuple[str, str, Fraction]], method: str, dark: bool) -> Any:
    """Algorithm 1's bottleneck weights, or the total cost move by move."""
    first = int(method == "matroid")
    heights = [float(amount) for _, _, amount in steps]
    notes = [_safe(f"{player} {subject}: {shown(amount)}") for player, subject, amount in steps]
    line = {"shape": "hv", "color": COLOURS["muted"][dark]}
    named = len(game.players) <= PLAYER_COLOURS
    across = list(range(first, first + len(steps)))
    mode = "lines" if named and first else "lines+markers"
    traces = [
        go.Scatter(
            x=across, y=heights, mode=mode, line=line, hovertext=notes, hoverinfo="text", showlegend=False
        )
    ]
    for index, player in enumerate(game.player if named else ()):
        if own := [at for at, step in enumerate(steps) if step[0] == player]:
            marker = {
                "color": _colour(index, dark),
                "symbol": _SYMBOLS[index],
                "size": 12 if len(steps) < 40 else 7,
            }
            x, y, hover = ([values[at] for at in own] for values in (across, heights, notes))
            traces.append(
                go.Scatter(
                    x=x,
                    y=y,
                    mode="markers",
                    marker=marker,
                    name=_safe(player),
                    hovertext=hover,
                    hoverinfo="text",
                )
            )
    words = (
        ("The bottleneck never rises (Lemma 3.2)", "iteration", "price of e*")
        if first
        else ("The total cost", "move", "total cost")
    )
    return _figure(*words, traces).update_xaxes(dtick=1 if len(steps) < 15 else None)


def payments_chart(game: Game, profile: Profile, dark: bool) -> Any:
    """One bar a resource; with many players, one bar a player."""
    if len(profile) > PLAYER_COLOURS:
        sums = sorted(
            ((sum(own.values(), Fraction(0)), player) for player, own in profile.items()), reverse=True
        )
        place = {player: index for index, player in enumerate(game.player)}
        bars = go.Bar(
            x=[_safe(player) for _, player in sums[:MOST_BARS]],
            y=[float(amount) for amount, _ in sums[:MOST_BARS]],
            text=[shown(amount) for amount, _ in sums[:MOST_BARS]],
            marker_color=[_colour(place[player], dark) for _, player in sums[:MOST_BARS]],
            hoverinfo="x+text",
        )
        title = "Who pays what" + f" (the {MOST_BARS} who pay most)" * (len(sums) > MOST_BARS)
        return _figure(title, "player", "payment", [bars]).update_xaxes(type="category")
    costs = game.costs(profile)
    dearest = game.ordered(sorted(costs, key=costs.__getitem__, reverse=True)[:MOST_BARS])
    traces = [
        go.Bar(
            x=[_safe(key) for key in dearest],
            y=[float(own.get(key, 0)) for key in dearest],
            text=[shown(own[key]) if own.get(key) else "" for key in dearest],
            name=_safe(player),
            marker={
                "color": _colour(index, dark),
                "pattern": {"shape": _PATTERNS[index], "fillmode": "overlay", "solidity": 0.12},
            },
            textposition="inside",
            hoverinfo="x+text+name",
        )
        for index, (player, own) in enumerate(profile.items())
    ]
    title = "Who pays what" + f" (the {MOST_BARS} dearest resources)" * (len(costs) > MOST_BARS)
    return (
        _figure(title, "resource", "payment", traces)
        .update_layout(barmode="stack")
        .update_xaxes(type="category")
    )


def cost_curve(game: Game, resource: str) -> Curve:
    demands = tuple(user.load for user in game.possible_users[resource])
    loads = (possible_loads(demands) if len(demands) <= 60 else None) or [
        sum(demands[:count]) for count in range(0, len(demands) + 1, max(1, len(demands) // 30))
    ]
    return [(load, game.resource[resource].cost(load)) for load in loads[:: max(1, len(loads) // 60)]]


def cost_chart(curves: Mapping[str, Curve], title: str, dark: bool, height: int = 340) -> Any:
    """In greys, since colours belong to the players."""
    traces = [
        go.Scatter(
            x=[float(load) for load, _ in curve],
            y=[float(cost) for _, cost in curve],
            name=_safe(name),
            mode="lines+markers",
            line={
                "dash": _DASHES[index % len(_DASHES)],
                "color": COLOURS[("ink", "muted", "ink")[index % 3]][dark],
            },
            marker={"symbol": _SYMBOLS[index % len(_SYMBOLS)], "size": 9},
            hovertext=[
                _safe(f"{name} at load {shown(Fraction(load))}: {shown(cost)}") for load, cost in curve
            ],
            hoverinfo="text",
        )
        for index, (name, curve) in enumerate(curves.items())
    ]
    figure = _figure(_safe(title), "load", "cost", traces, height)
    few = all(len(curve) <= 10 and curve[-1][0] == len(curve) - 1 for curve in curves.values())
    return figure.update_xaxes(dtick=1) if few else figure


def charted_cases(analysis: Analysis) -> list[tuple[int, Case]]:
    """Each with its rank by cost. Of very many, an even sample, taken apart for the stable ones."""
    ranked = list(enumerate(analysis.cases, 1))
    groups = [pair for pair in ranked if pair[1].stable], [pair for pair in ranked if not pair[1].stable]
    return [pair for group in groups for pair in group[:: 1 + len(group) // MOST_PROFILE_MARKS]]


def profiles_chart(game: Game, analysis: Analysis, dark: bool) -> Any:
    """A mark's x is its profile's rank by cost, from 1."""
    cases, traces = charted_cases(analysis), []
    size = 14 if len(cases) < 60 else 8
    kinds = (
        (
            False,
            "cannot be made stable",
            {"symbol": "circle", "color": COLOURS["muted"][dark], "size": size * 0.7},
        ),
        (None, "undecided", {"symbol": "square-open", "color": COLOURS["muted"][dark], "size": size * 0.7}),
        (True, "can be made stable", {"symbol": "star", "color": COLOURS["good"][dark], "size": size + 5}),
    )
    for stable, name, marker in kinds:
        own = [(rank, case) for rank, case in cases if case.stable is stable]
        notes = [
            _safe(f"{in_brief(game, case.choices, 4)}: {shown(case.cost)}")
            + f" (and {case.count - 1:,} like it)" * (case.count > 1)
            for _, case in own
        ]
        x, y = [rank for rank, _ in own], [float(case.cost) for _, case in own]
        still = {"marker": {"opacity": 1}}
        traces.append(
            go.Scatter(
                x=x,
                y=y,
                mode="markers",
                marker=marker,
                name=name,
                hovertext=notes,
                hoverinfo="text",
                unselected=still,
            )
        )
    title = "Profiles by total cost: click one to open it" + " (an even sample)" * (
        len(cases) < len(analysis.cases)
    )
    figure = _figure(title, "profiles, cheapest first", "total cost", traces, 380)
    return figure.update_layout(showlegend=True, dragmode=False).update_xaxes(
        dtick=1 if len(cases) < 15 else None
    )

"""Opening a file or pasted text, with a preview. Nothing changes until the user confirms."""

from dataclasses import replace
from functools import partial

import pandas as pd
import streamlit as st

from resbuy_core import Game, GameError
from resbuy_core.formats.cells import cost_to_text
from resbuy_core.formats.imported import Imported, ImportOptions
from resbuy_core.formats.opening import open_data
from resbuy_core.words import counted

from . import gallery, jobs, text

_DETECT = "Detect"
_NO_COSTS = "(none: every cost is 1)"
_ENCODINGS = (_DETECT, "utf-8", "cp1252", "cp1250", "cp1251", "cp1253", "cp1254", "cp932", "gbk", "mac_roman")
_MARKS = {_DETECT: None, "Point": ".", "Comma": ","}
_ROWS_PREVIEWED = 200


def _attempt(data: bytes, name: str, options: ImportOptions) -> Imported | GameError:
    try:
        return open_data(data, name, options)
    except GameError as error:
        return error


def _reading_options() -> ImportOptions:
    with st.expander("Encoding, decimal mark and sheet"), st.container(horizontal=True):
        encoding = st.selectbox("Encoding", _ENCODINGS)
        mark = _MARKS[st.selectbox("Decimal mark", list(_MARKS))]
        sheet = st.text_input("Sheet of a workbook", placeholder="The first with a table")
    return ImportOptions(
        encoding=None if encoding == _DETECT else encoding, decimal=mark, sheet=sheet or None
    )


def _choices(first: Imported, options: ImportOptions, key: int) -> ImportOptions:
    with st.container(horizontal=True):
        if first.cost_columns:
            columns = [*first.cost_columns, _NO_COSTS]
            column = st.selectbox(
                "Cost column", columns, columns.index(first.cost_column or _NO_COSTS), key=f"column {key}"
            )
            if column != (first.cost_column or _NO_COSTS):
                options = replace(options, cost_column="" if column == _NO_COSTS else column)
        if first.bare_graph:
            options = replace(
                options, players=st.number_input("Spanning-tree players", 1, 50, options.players)
            )
    return options


def _resource_table(game: Game) -> pd.DataFrame:
    rows = [
        {"resource": r.id, "ends": " – ".join(r.ends or ()), "cost": cost_to_text(r.cost.written)}
        for r in game.resources[:_ROWS_PREVIEWED]
    ]
    return pd.DataFrame(rows)


def show() -> None:
    source, result = st.columns((2, 3), gap="large")
    with source:
        upload = st.file_uploader("A game file, a table (CSV, TSV, xlsx), GraphML, GML, GEXF, DOT or STP")
        example = "source, target, cost\nA, B, 4\nB, C, 2 + x"
        pasted = "" if upload else st.text_area("Or paste a table or a file's text", placeholder=example)
        options = _reading_options()
        if not upload and not pasted.strip():
            result.caption(
                "A preview appears here. Your current game stays as it is until you open the new one."
            )
            return
        data, name = (
            (upload.getvalue(), upload.name) if upload else (pasted.encode(errors="replace"), "Pasted game")
        )
        key = hash((data, name))
        imported = jobs.remembered("first reading", (key, options), partial(_attempt, data, name, options))
        if isinstance(imported, Imported) and (chosen := _choices(imported, options, key)) != options:
            imported = jobs.remembered("reading", (key, chosen), partial(_attempt, data, name, chosen))
    with result:
        if isinstance(imported, GameError):
            text.error(imported)
            return
        game = imported.game
        sizes = (
            (len(game.node_names), "node"),
            (len(game.resources), "resource"),
            (len(game.players), "player"),
        )
        text.say(", ".join(counted(*size) for size in sizes if size[0]) + ".", lead=f"{game.title or name}:")
        gallery.open_buttons(game, "import")
        for note in imported.notes:
            text.say(note, "small note")
        gallery.preview(game, "import preview")
        st.dataframe(_resource_table(game), hide_index=True, height=220)

"""Scheduling games from tables: a grid of ticks, or one row for each job and machine."""

import re
from dataclasses import dataclass, field

from ..errors import GameError, about, quoted
from ..words import listed
from .cells import cost_from_text, decimal_mark, is_number, number_from_cell
from .game_file import FORMAT, game_from_dict
from .imported import Imported, ImportOptions
from .tables import JOB_NAMES, Table, heading

_MACHINE_NAMES = ("machine", "machines", "resource", "resources")
_DEMAND_NAMES = ("demand", "weight", "size", "load")
_COST_NAMES = ("cost", "costs", "price")
_TICKS = ("x", "1", "1.0", "1,0", "yes", "y", "true", "✓", "✔", "×", "wahr", "ja")
_BLANKS = ("", "0", "0.0", "0,0", "no", "n", "false", "-", "–", "falsch", "nein")


@dataclass
class _Schedule:
    fits: dict[str, list[str]] = field(default_factory=dict)
    demands: dict[str, str] = field(default_factory=dict)
    costs: dict[str, str] = field(default_factory=dict)


def read_job_table(table: Table, title: str, options: ImportOptions, notes: list[str]) -> Imported:
    job, machine = table.column(JOB_NAMES) or 0, table.column(_MACHINE_NAMES)
    rows = list(table.records(notes))
    for place, cells in rows:
        if not cells[job]:
            raise GameError(f"{place} names no job")
    if not rows:
        raise GameError("The table has no jobs")
    if machine is None:
        schedule, columns, column = _from_grid(table, rows, job, notes), [], ""
    else:
        taken = (job, machine, table.column(_DEMAND_NAMES))
        columns = [name for index, name in enumerate(table.header) if name and index not in taken]
        column = _cost_column(columns, options.cost_column)
        schedule = _from_pairs(table, rows, job, machine, table.header.index(column) if column else None)
    mark = decimal_mark(
        [*schedule.costs.values(), *schedule.demands.values()], table.separator, options.decimal
    )
    if unpriced := [name for name, cost in schedule.costs.items() if not cost]:
        notes.append(f"No cost is given for {listed(unpriced)}: each got the fixed cost 1.")
    if any(schedule.demands.values()) and (
        light := [job for job, demand in schedule.demands.items() if not demand]
    ):
        notes.append(f"No demand is given for {listed(light)}: each got the demand 1.")
    resources, players = [], []
    for name, cost in schedule.costs.items():
        with about(f"Machine {quoted(name)}"):
            resources.append({"id": name, "cost": cost_from_text(number_from_cell(cost or "1", mark))})
    for name, machines in schedule.fits.items():
        with about(f"Job {quoted(name)}"):
            demand = number_from_cell(schedule.demands.get(name) or "1", mark)
        players.append({"id": name, "demand": demand, "needs": {"type": "choose", "k": 1, "from": machines}})
    game = game_from_dict({"format": FORMAT, "title": title, "resources": resources, "players": players})
    return Imported(game, tuple(notes), tuple(columns), column)


def _cost_column(columns: list[str], wanted: str | None) -> str:
    names = _COST_NAMES if wanted is None else (heading(wanted),)
    column = next((name for name in columns if heading(name) in names), "")
    if wanted and not column:
        raise GameError(f"There is no column {quoted(wanted)}; there are {listed(map(quoted, columns))}")
    return column


def _from_grid(table: Table, rows: list[tuple[str, list[str]]], job: int, notes: list[str]) -> _Schedule:
    demand = table.column(_DEMAND_NAMES)
    machines = {name: index for index, name in enumerate(table.header) if name and index not in (job, demand)}
    for name, index in list(machines.items()):
        filled = [cells[index].lower() for _, cells in rows if cells[index].lower() not in _BLANKS]
        if filled and not any(cell in _TICKS or is_number(cell) for cell in filled):
            notes.append(
                f"The column {quoted(name)} holds text and no ticks, so it is not read as a machine."
            )
            del machines[name]
    schedule = _Schedule(costs=dict.fromkeys(machines, ""))
    for place, cells in rows:
        if heading(cells[job]) in _COST_NAMES:
            schedule.costs = {name: cells[index] for name, index in machines.items()}
            continue
        if cells[job] in schedule.fits:
            raise GameError(f"{place} repeats the job {quoted(cells[job])}")
        for name, index in machines.items():
            if cells[index].lower() not in _TICKS + _BLANKS:
                raise GameError(
                    f"{place}: {quoted(cells[index])} under {quoted(name)} is neither a tick (x, 1, yes) nor "
                    'blank; costs go in a row named "cost"'
                )
        schedule.fits[cells[job]] = [name for name, at in machines.items() if cells[at].lower() in _TICKS]
        schedule.demands[cells[job]] = "" if demand is None else cells[demand]
    return schedule


def _from_pairs(
    table: Table, rows: list[tuple[str, list[str]]], job: int, machine: int, cost: int | None
) -> _Schedule:
    schedule, demand = _Schedule(), table.column(_DEMAND_NAMES)
    several = heading(table.header[machine]).endswith("s")
    for place, cells in rows:
        names = [name.strip() for name in re.split("[,;|]", cells[machine])] if several else [cells[machine]]
        fits = schedule.fits.setdefault(cells[job], [])
        _agree(schedule.demands, cells[job], "" if demand is None else cells[demand], f"{place}: the demand")
        for name in filter(None, names):
            fits += [] if name in fits else [name]
            _agree(schedule.costs, name, "" if cost is None else cells[cost], f"{place}: the cost")
    return schedule


def _agree(known: dict[str, str], name: str, value: str, what: str) -> None:
    if value and known.get(name) not in (None, "", value):
        raise GameError(f"{what} of {quoted(name)} is {quoted(value)}, but was {quoted(known[name])} above")
    known[name] = value or known.get(name, "")

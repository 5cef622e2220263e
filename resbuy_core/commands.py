"""What each command does. The docstrings are the commands' help."""

import json
import os
import platform
import signal
import subprocess
import sys
from argparse import Namespace
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from . import reports
from .app_files import APP_FOLDER
from .budget import Budget
from .errors import GameError, about, quoted
from .formats.game_file import game_to_json
from .formats.imported import Imported, ImportOptions
from .formats.json_text import parse_json
from .formats.opening import open_data
from .formats.text import decode, read_bytes
from .model import checker
from .model.game import Game
from .solvers import search, solution


def _open(arguments: Namespace) -> Imported:
    options = ImportOptions(
        arguments.players, arguments.cost_column, arguments.encoding, arguments.decimal, arguments.sheet
    )
    imported = open_data(read_bytes(arguments.file), Path(arguments.file).name, options)
    for setting in arguments.set:
        if "=" not in setting:
            raise GameError(f"--set takes NAME=VALUE, as in M=3, not {quoted(setting)}")
    values = {name.strip(): value for name, _, value in (setting.partition("=") for setting in arguments.set)}
    return Imported(imported.game.with_parameters(values), imported.notes) if values else imported


def _print(arguments: Namespace, imported: Imported, fields: dict[str, Any], text: str) -> None:
    if arguments.json:
        print(json.dumps(fields | ({"assumed": imported.notes} if imported.notes else {}), indent=1))
    else:
        print("".join(f"Note: {note}\n" for note in imported.notes) + text)


def _write(path: str | Path, content: bytes, source: str = "") -> None:
    try:
        if source and Path(path).exists() and Path(path).samefile(source):
            raise GameError(f"Writing {quoted(path)} would overwrite the input; choose another name")
        Path(path).write_bytes(content)
    except OSError as error:
        raise GameError(f"Cannot write {quoted(path)}: {error.strerror}") from None


@contextmanager
def _interruptible(seconds: float) -> Iterator[Budget]:
    """The first Ctrl+C stops the search and keeps what it found. A terminal is shown the progress."""
    budget = Budget(seconds, on_report=reports.progress_line() if sys.stderr.isatty() else None)

    def stop(*_: object) -> None:
        budget.stop()
        signal.signal(signal.SIGINT, before)

    before = signal.signal(signal.SIGINT, stop)
    try:
        yield budget
    finally:
        signal.signal(signal.SIGINT, before)
        if budget.on_report:
            print("\r\033[K", end="", file=sys.stderr)


def serve(arguments: Namespace) -> None:
    options = {"port": arguments.port, "address": arguments.address, "headless": arguments.headless or None}
    flags = [f"--server.{name}={value}" for name, value in options.items() if value is not None]
    if arguments.address in ("0.0.0.0", "::"):
        # Without a name to print, Streamlit would ask an outside service for this machine's address.
        flags.append(f"--browser.serverAddress={platform.node()}")
    line = [sys.executable, "-m", "streamlit", "run", str(APP_FOLDER / "app.py"), *flags]
    if os.name == "posix":
        os.execv(sys.executable, line)
    raise SystemExit(subprocess.call(line))


def solve(arguments: Namespace) -> None:
    """Find an equilibrium, or show that there is none."""
    imported = _open(arguments)
    with _interruptible(arguments.time_limit) as budget:
        found = solution.solve(imported.game, arguments.method, budget=budget)
    fields = reports.solution_fields(found, arguments.trace)
    _print(arguments, imported, fields, reports.solution_text(imported.game, found, arguments.trace))


def check(arguments: Namespace) -> None:
    """Decide whether a strategy profile is an equilibrium."""
    imported = _open(arguments)
    with about("The profile file"):
        profile = parse_json(decode(read_bytes(arguments.profile), []))
    # A game file, or the output of `solve --json`, holds its profile under a key.
    if isinstance(profile, dict) and "profile" in profile and "profile" not in imported.game.player:
        profile = profile["profile"]
    verdict = checker.check(imported.game, profile)
    _print(arguments, imported, reports.verdict_fields(verdict), reports.verdict_text(verdict))


def analyze(arguments: Namespace) -> None:
    """Decide every profile of a small game, and give the prices of anarchy and stability."""
    imported = _open(arguments)
    with _interruptible(arguments.time_limit) as budget:
        analysis = search.analyze(imported.game, budget=budget)
    _print(arguments, imported, reports.analysis_fields(analysis), reports.analysis_text(analysis))


def convert(arguments: Namespace) -> None:
    """Write any file that resbuy opens as a game file."""
    imported = _open(arguments)
    game = imported.game
    _write(arguments.out, game_to_json(game).encode(), arguments.file)
    counts = {"nodes": len(game.node_names), "resources": len(game.resources), "players": len(game.players)}
    summary = ", ".join(f"{count} {things}" for things, count in counts.items())
    _print(arguments, imported, counts, f"Wrote {arguments.out}: {summary}.")


def export(arguments: Namespace) -> None:
    """Write a run, one of its steps or a deviation picture to a file."""
    from .scenes.exports import ENDINGS

    imported, ending = _open(arguments), Path(arguments.out).suffix.lower()
    if ending not in ENDINGS:
        raise GameError(f"OUT must end in one of {', '.join(ENDINGS)}, not in {quoted(ending)}")
    with _interruptible(arguments.time_limit) as budget:
        content = _exported(imported.game, arguments, ending, budget)
    _write(arguments.out, content, arguments.file)
    _print(arguments, imported, {"written": arguments.out}, f"Wrote {arguments.out}.")


def _exported(game: Game, arguments: Namespace, ending: str, budget: Budget) -> bytes:
    from .model.game import configurations_of
    from .scenes import deviation_graph, deviations, exports, graph_run, narrators
    from .solvers.dynamics import starting_profile

    if not arguments.picture:
        telling = narrators.narrate(game, arguments.method or game.view.get("method", "auto"), budget)
        if ending == ".csv":
            return exports.export_table(telling, arguments.payments)
        return exports.export_run(telling.run, ending, arguments.step)
    profile = starting_profile(game)
    if arguments.picture == "board":
        return exports.export_picture(
            deviations.profile_picture(game, profile, checker.check(game, profile)), ending
        )
    run = graph_run.graph_run(game, deviation_graph.deviation_graph(game, configurations_of(profile), budget))
    return exports.export_run(run, ending, arguments.step or 0)


def sheet(arguments: Namespace) -> None:
    """Write an exercise sheet and its solutions as LaTeX."""
    from .teaching.sheets import exercise_sheet

    out = Path(arguments.out)
    paths = out, out.parent / f"{out.stem}-solutions.tex"
    for path, text in zip(
        paths, exercise_sheet(arguments.template, arguments.seed, arguments.count), strict=True
    ):
        _write(path, text.encode())
    print(f"Wrote {paths[0]} and {paths[1]}.")

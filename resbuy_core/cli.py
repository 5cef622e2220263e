"""The `resbuy` command: its arguments, and its exit status."""

import argparse
import io
import os
import sys
from collections.abc import Callable, Sequence
from typing import NoReturn

from . import commands
from .budget import OutOfBudgetError
from .errors import GameError
from .solvers.methods import METHODS
from .solvers.solution import SOLVE_METHODS

BAD_INPUT = 2


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        self.exit(BAD_INPUT, f"{self.prog}: {message} (see --help)\n")


def _whole(text: str) -> int:
    if not text.isdecimal():
        raise argparse.ArgumentTypeError(f"{text!r} is not a whole number, 0 or more")
    return int(text)


def _seconds(text: str) -> float:
    if not 0 < float(text) < 1e9:
        raise argparse.ArgumentTypeError(f"{text!r} is not a positive number of seconds")
    return float(text)


def _parser() -> argparse.ArgumentParser:
    parser = _Parser(prog="resbuy", description="Resource buying games. With no command, start the app.")
    parser.add_argument("--port", type=_whole, help="the app's port (default: 8501, or the next free one)")
    parser.add_argument("--address", help="the address to listen on (default: 127.0.0.1, this machine only)")
    parser.add_argument("--headless", action="store_true", help="do not open a browser")
    parser.set_defaults(run=commands.serve)
    subparsers = parser.add_subparsers(title="commands", metavar="COMMAND")

    def command(run: Callable[[argparse.Namespace], None], timed: bool = True) -> argparse.ArgumentParser:
        sub = subparsers.add_parser(run.__name__, help=run.__doc__, description=run.__doc__)
        sub.set_defaults(run=run)
        sub.add_argument("file", metavar="FILE", help="a game file, a table or a graph file")
        sub.add_argument("--set", action="append", default=[], metavar="NAME=VALUE", help="set a parameter")
        sub.add_argument("--json", action="store_true", help="print JSON, with amounts as exact strings")
        if timed:
            sub.add_argument("--time-limit", type=_seconds, default=60, metavar="SECONDS", help="default: 60")
        reading = sub.add_argument_group("reading tables and graph files")
        reading.add_argument(
            "--players", type=_whole, default=2, metavar="N", help="for a bare graph (default: 2)"
        )
        reading.add_argument("--cost-column", metavar="NAME", help='the costs; "" makes them all 1')
        reading.add_argument("--encoding", help="such as cp1250 (default: detected)")
        reading.add_argument("--decimal", choices=".,", metavar="MARK", help="the decimal mark, . or ,")
        reading.add_argument("--sheet", metavar="NAME", help="the sheet of a workbook")
        return sub

    solve = command(commands.solve)
    solve.add_argument("--method", choices=SOLVE_METHODS, default="auto")
    solve.add_argument("--trace", action="store_true", help="list Algorithm 1's iterations")
    command(commands.check, timed=False).add_argument("profile", metavar="PROFILE.json")
    command(commands.analyze)
    command(commands.convert, timed=False).add_argument("out", metavar="OUT.json")
    export = command(commands.export)
    export.add_argument("out", metavar="OUT", help="ends in .html, .svg, .png, .tikz, .tex or .csv")
    export.add_argument("--method", choices=("auto", *METHODS), help="default: the file's view, else auto")
    export.add_argument("--step", type=_whole, help="one step, from 0 (default: the last, or the whole run)")
    export.add_argument("--picture", choices=("board", "graph"), help="deviations instead of a run")
    export.add_argument("--payments", action="store_true", help="for .csv: the payments instead of the trace")

    sheet = subparsers.add_parser("sheet", help=commands.sheet.__doc__, description=commands.sheet.__doc__)
    sheet.set_defaults(run=commands.sheet)
    sheet.add_argument("template", metavar="TEMPLATE", help="such as restricted, k_of_n or wheel")
    sheet.add_argument("out", metavar="OUT.tex", help="the solutions go to OUT-solutions.tex")
    sheet.add_argument("--count", type=_whole, default=4, help="default: 4")
    sheet.add_argument("--seed", type=_whole, default=1, help="default: 1")
    return parser


def main(argv: Sequence[str] | None = None) -> int:
    """Returns 0 for any verdict, and 2 for bad input."""
    arguments = _parser().parse_args(argv)
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")
    try:
        arguments.run(arguments)
        sys.stdout.flush()
    except GameError as error:
        print(f"resbuy: {error}", file=sys.stderr)
        return BAD_INPUT
    except OutOfBudgetError as error:
        print(f"resbuy: nothing was written, because {error}", file=sys.stderr)
        return BAD_INPUT
    except KeyboardInterrupt:
        return 130
    except BrokenPipeError:
        # The reader, such as `head`, has seen enough; keep Python from complaining as it exits.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    return 0

"""Prints every figure beside its aim. `make bench ARGS="solvers app"` runs some sections only."""

import os
import platform
import sys

from . import algorithm1, app, solvers
from .measure import DATA

SECTIONS = {"algorithm1": algorithm1.rows, "solvers": solvers.rows, "app": app.rows}

if not DATA.exists():
    sys.exit(f"The benchmark reads its data from {DATA}; docs/figures.md lists the files.")
print(f"Python {platform.python_version()}, {platform.machine()}, {os.cpu_count()} cores\n")
print("| What | Measured | Aim | Met |\n|---|---|---|---|")
for name in sys.argv[1:] or SECTIONS:
    for row in SECTIONS[name]():
        print(
            f"| {row.what} | {row.measured} | {row.aim} | "
            f"{({True: 'yes', False: 'NO', None: ''})[row.met]} |",
            flush=True,
        )

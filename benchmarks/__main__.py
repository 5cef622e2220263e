"""Prints every figure beside its aim. `make bench ARGS="solvers app"` runs some sections only."""

import compileall
import os
import platform
import sys

from . import algorithm1, app, solvers
from .measure import DATA, ROOT

SECTIONS = {"algorithm1": algorithm1.rows, "solvers": solvers.rows, "app": app.rows}

if not DATA.exists():
    sys.exit(f"The benchmark reads its data from {DATA}; docs/figures.md lists the files.")
# An installed package has its bytecode, whatever PYTHONDONTWRITEBYTECODE says here.
compileall.compile_dir(ROOT / "resbuy_core", quiet=1)
print(f"Python {platform.python_version()}, {platform.machine()}, {os.cpu_count()} cores\n")
print("| What | Measured | Aim | Met |\n|---|---|---|---|")
for name in sys.argv[1:] or SECTIONS:
    for row in SECTIONS[name]():
        print(
            f"| {row.what} | {row.measured} | {row.aim} | "
            f"{({True: 'yes', False: 'NO', None: ''})[row.met]} |",
            flush=True,
        )

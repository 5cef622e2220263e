"""`python -m resbuy_core` is the `resbuy` command."""

from .cli import main

raise SystemExit(main())

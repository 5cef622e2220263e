"""Access to the cases and the real data that live beside the checkout."""

import os
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parent.parent
SHARED = ROOT.parent / "shared"


def unavailable(reason):
    """Skip on a contributor's machine; fail in CI, where a skip would hide a missing check."""
    if os.environ.get("CI"):
        pytest.fail(reason)
    pytest.skip(reason)


def shared_file(relative):
    path = SHARED / relative
    if not path.exists():
        unavailable(f"../shared/{relative} is not beside this checkout")
    return path

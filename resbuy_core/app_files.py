"""Where the app's own files are: beside the package in a checkout, in resbuy_app when installed."""

from pathlib import Path

_PARENT = Path(__file__).resolve().parent.parent
APP_FOLDER = _PARENT / "resbuy_app" if (_PARENT / "resbuy_app" / "app.py").exists() else _PARENT

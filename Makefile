PYTHON ?= python3
BIN := .venv/bin

.PHONY: run test lint bench wheel-test oldest-test

run: .venv/.app
	$(BIN)/resbuy $(ARGS)

test: .venv/.dev
	$(BIN)/python -m pytest -n 2 --dist worksteal $(ARGS)

lint: .venv/.dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

bench: .venv/.dev
	$(BIN)/python -m pip install --quiet steinerpy
	$(BIN)/python -m benchmarks $(ARGS)

# Installs a wheel, or SOURCE if given, in a clean environment elsewhere, and drives it in a browser.
wheel-test: .venv/.dev
	set -e; place=$$(mktemp -d); trap 'rm -rf "$$place"' EXIT; \
	$(BIN)/python -m pip wheel --quiet --no-deps --wheel-dir "$$place" .; \
	$(PYTHON) -m venv "$$place/venv"; \
	"$$place/venv/bin/python" -m pip install --quiet --no-compile $(or $(SOURCE),"$$place"/*.whl); \
	RESBUY_COMMAND="$$place/venv/bin/resbuy" $(BIN)/python -m pytest tests/installed.py

# Runs the tests with every dependency at its lower bound.
oldest-test:
	set -e; place=$$(mktemp -d); trap 'rm -rf "$$place"' EXIT; \
	sed 's/>=/==/' requirements.txt > "$$place/oldest.txt"; \
	$(PYTHON) -m venv "$$place/venv"; \
	"$$place/venv/bin/python" -m pip install --quiet -r "$$place/oldest.txt" '.[dev]'; \
	"$$place/venv/bin/python" -m pytest -n 2 --dist worksteal $(ARGS)

$(BIN)/python:
	@$(PYTHON) -c 'import sys; sys.exit(0 if sys.version_info >= (3, 11) else "resbuy needs Python 3.11 or later: try make PYTHON=python3.11")'
	$(PYTHON) -m venv .venv

.venv/.app: requirements.txt pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --editable .
	@touch $@

.venv/.dev: requirements.txt pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --editable '.[dev]'
	@touch $@ .venv/.app

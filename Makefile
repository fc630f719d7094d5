PYTHON ?= python3
VENV := .venv
BIN := $(VENV)/bin

.PHONY: run quick test lint bench animation

run: $(VENV)/app.stamp
	$(BIN)/python -m nmf2app.cli $(ARGS)

quick: $(VENV)/dev.stamp
	$(BIN)/python -m pytest -n 2 --ignore tests/browser -m "not slow" $(ARGS)

# A browser test often waits, so a third worker keeps two cores busy.
test: $(VENV)/dev.stamp
	$(BIN)/python -m pytest -n 3 $(ARGS)

lint: $(VENV)/dev.stamp node_modules/.stamp
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	npm run --silent lint

bench: $(VENV)/dev.stamp
	$(BIN)/python -m benchmarks.solver $(ARGS)
	$(BIN)/python -m benchmarks.hard_matrices
	$(BIN)/python -m benchmarks.bands
	$(BIN)/python -m benchmarks.reading
	$(BIN)/python -m benchmarks.groups
	$(BIN)/python -m benchmarks.groups_in_noise
	$(BIN)/python -m benchmarks.waiting
	$(BIN)/python -m benchmarks.browser
	$(BIN)/python -m benchmarks.classroom

animation: $(VENV)/dev.stamp
	$(BIN)/python -m scripts.animation

$(BIN)/python:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "Python 3.11 or newer is needed: make PYTHON=/path/to/python")'
	$(PYTHON) -m venv $(VENV)

$(VENV)/app.stamp: requirements.txt | $(BIN)/python
	$(BIN)/python -m pip install --quiet -r requirements.txt
	touch $@

$(VENV)/dev.stamp: requirements.txt requirements-dev.txt | $(BIN)/python
	$(BIN)/python -m pip install --quiet -r requirements-dev.txt
	touch $@

node_modules/.stamp: package.json
	npm install --no-audit --no-fund --loglevel=error
	touch $@

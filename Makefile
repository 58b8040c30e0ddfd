PYTHON ?= python3
VENV := .venv
BIN := $(VENV)/$(if $(filter Windows_NT,$(OS)),Scripts,bin)

.PHONY: run test test-external bench pictures

run: $(VENV)/has-app
	@$(BIN)/binval-tui $(ARGS)

test: $(VENV)/has-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports
	$(BIN)/pytest -n auto

# Needs chromium and pdflatex on the PATH.
test-external: $(VENV)/has-dev
	$(BIN)/python -m pip install --quiet playwright
	$(BIN)/pytest -m external

bench: $(VENV)/has-bench
	$(BIN)/python -m benchmarks $(ARGS)

pictures: $(VENV)/has-fast
	$(BIN)/python scripts/pictures.py

$(VENV)/pyvenv.cfg:
	$(PYTHON) -m venv $(VENV)

$(VENV)/has-%: pyproject.toml | $(VENV)/pyvenv.cfg
	$(BIN)/python -m pip install --quiet --editable ".$(if $(filter app,$*),,[$*])"
	@echo > $@

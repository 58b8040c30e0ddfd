BIN := .venv/$(if $(filter Windows_NT,$(OS)),Scripts,bin)

.PHONY: run test test-external bench pictures stored-pictures
.NOTPARALLEL:

run: install-app
	@$(BIN)/binval-tui $(ARGS)

test: install-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports
	$(BIN)/pytest -n auto

# Needs chromium, pdflatex, pdftotext, rsvg-convert and inkscape on the PATH.
test-external: install-dev
	$(BIN)/python -m pip install --quiet playwright
	$(BIN)/pytest -m external

bench: install-bench
	$(BIN)/python -m benchmarks $(ARGS)

pictures: install-fast
	$(BIN)/python scripts/pictures.py

stored-pictures: install-dev
	$(BIN)/pytest tests/drawn/test_stored.py --regen-all

# PYTHON=python3.12 picks the Python. Without it, the script looks for one that is new enough.
install-%:
	@sh scripts/install.sh $* $(BIN) $(PYTHON)

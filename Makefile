PYTHON ?= python3
BIN := .venv/bin
INSTALLED := .venv/.installed
VALIDATOR := .venv/validator/.installed

.PHONY: run test lint benchmarks mutants columns lock clean

run: $(INSTALLED)
	$(BIN)/masoncal run .

test: $(INSTALLED) $(VALIDATOR)
	$(BIN)/python -m pytest -n 2 --dist loadfile

lint: $(INSTALLED)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

benchmarks: $(INSTALLED)
	$(BIN)/python -m pip install --quiet --constraint requirements.lock --editable ".[benchmarks]"
	$(BIN)/python -m benchmarks

# Options go in ARGS, as in: make mutants ARGS="codes --retry"
mutants: $(INSTALLED)
	$(BIN)/python -m pip install --quiet --constraint requirements.lock --editable ".[mutants]"
	$(BIN)/python -m mutation $(ARGS)

columns: $(INSTALLED)
	$(BIN)/python scripts/write_column_reference.py

$(INSTALLED): requirements.lock pyproject.toml
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet --requirement requirements.lock
	$(BIN)/python -m pip install --quiet --no-deps --editable .
	touch $@

# roc-validator needs an older rich than import-linter does, so it has an environment of its own.
# That release of rocrate ships the context of RO-Crate 1.1, which the validator would otherwise fetch.
$(VALIDATOR): | $(INSTALLED)
	$(PYTHON) -m venv .venv/validator
	.venv/validator/bin/python -m pip install --quiet roc-validator==0.13.0
	.venv/validator/bin/python -m pip install --quiet --no-deps rocrate==0.13.0
	touch $@

# Needs uv. The lock holds versions only, for every platform and Python from 3.11.
lock:
	uv pip compile pyproject.toml --extra dev --universal --python-version 3.11 \
		--no-header --no-annotate --quiet --output-file requirements.lock

clean:
	rm -rf data/processed results logs .snakemake

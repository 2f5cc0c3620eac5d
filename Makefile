PYTHON ?= python3
BIN := .venv/bin
KERNELS := $(filter-out %/constants.pxd,$(wildcard morphdb/*/kernels/*.py morphdb/*/kernels/*.pxd))
# The build writes constants.pxd from constants.py, which takes some of its values from these.
KERNELS += morphdb/text/classes.py morphdb/text/folding.py
SQL := morphdb/store/compiled.py
STATEMENTS := $(filter-out $(SQL),$(wildcard morphdb/store/*.py morphdb/store/schema/*.py morphdb/store/statements/*.py))

.PHONY: run test lint docs

run: .venv/installed $(SQL)
	@$(BIN)/morphdb

test: lint
	$(BIN)/pytest -q -n 2

lint: .venv/installed-dev $(SQL)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

docs: .venv/installed $(SQL)
	$(BIN)/python -m morphdb.cli.reference docs

$(BIN)/python:
	$(PYTHON) -m venv .venv

$(SQL): $(STATEMENTS) | .venv/installed
	@$(BIN)/python morphdb/store/statements/write.py

# Installing compiles the kernels, so a change to one installs again.
.venv/installed: pyproject.toml setup.py $(KERNELS) | $(BIN)/python
	@echo "Installing morphdb into .venv, which takes a few minutes" >&2
	@$(BIN)/python -m pip install --quiet --disable-pip-version-check --editable .
	@$(BIN)/python -m compileall -q morphdb
	@touch $@

.venv/installed-dev: pyproject.toml setup.py $(KERNELS) | $(BIN)/python
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --editable '.[dev]'
	@$(BIN)/python -m compileall -q morphdb
	@touch $@ .venv/installed

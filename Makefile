# Each target sets up all that it needs, given Python 3.11, 3.12 or 3.13, pip and make.
# The first supported interpreter is used, unless one is named: make demo PYTHON=python3.12
PYTHON ?= python3 python3.13 python3.12 python3.11 python \
	$(wildcard $(or $(PYENV_ROOT),$(HOME)/.pyenv)/versions/3.1[123].*/bin/python)
SUPPORTED := import sys; assert (3, 11) <= sys.version_info < (3, 14); print(sys.executable)
INTERPRETER := $(shell for each in $(PYTHON); do "$$each" -c '$(SUPPORTED)' 2>/dev/null && break; done)
ifeq ($(INTERPRETER),)
$(error Epitide needs Python 3.11, 3.12 or 3.13, and none was found among: $(strip $(PYTHON)). \
	Install one from python.org, or name yours with PYTHON=/path/to/python)
endif
UV := .tools/bin/uv
RUN := $(UV) run --frozen --no-sync

.PHONY: demo test lint docs install

demo: install
	$(RUN) epitide demo demo

test: install .venv/duckdb-1
	$(RUN) pytest --numprocesses 2 --dist loadfile --no-loadscope-reorder

lint: install
	$(RUN) ruff check .
	$(RUN) ruff format --check .
	$(RUN) mypy
	$(RUN) lint-imports --no-cache
	$(RUN) sqlfluff lint --disable-progress-bar models tests/dbt

docs: install
	$(RUN) python -m scripts.generate_docs

install: $(UV)
	$(UV) sync --frozen --all-extras --compile-bytecode --quiet --python "$(INTERPRETER)"

# The oldest client that has a wheel for this Python, to test that BI tools can read our files.
.venv/duckdb-1: | install
	$(UV) pip install --quiet --python .venv --target $@ --only-binary :all: \
		--resolution lowest-direct "duckdb>=1.1.3,<2"

$(UV):
	"$(INTERPRETER)" -m pip install --quiet --disable-pip-version-check --target .tools "uv>=0.13,<0.14"

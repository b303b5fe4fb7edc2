# Every target sets up what it needs in .venv; only Python 3.11+ and make are assumed.
PYTHON ?= python3
VENV ?= .venv
BIN := $(abspath $(VENV))/bin
# Kernels and Jupyter's subcommands are found on PATH, so ours must come first.
RUN := PATH="$(BIN):$$PATH"
PYTEST := $(RUN) python -m pytest

.PHONY: lab test test-browser test-grading test-install lint notebooks assignments binder-link bench
.PRECIOUS: $(VENV)/.with-%

lab: $(VENV)/.with-networkx
	$(RUN) python -m chunglu_lite lab notebooks $(ARGS)

test: $(VENV)/.with-test
	$(PYTEST) -n 2 --dist loadscope --nbval-lax --nbval-current-env \
		-m "not browser and not grading and not install" \
		$(sort $(wildcard notebooks/[0-9][0-9]_*.ipynb)) notebooks/assignments/source chunglu_lite tests $(ARGS)

test-browser: $(VENV)/.with-test $(VENV)/.with-browser
	$(PYTEST) tests -m browser $(ARGS)

test-grading: $(VENV)/.with-test $(VENV)/.with-instructor
	$(PYTEST) tests -m grading $(ARGS)

test-install: $(VENV)/.with-test $(VENV)/.with-packaging
	$(PYTEST) tests -m install $(ARGS)

lint: $(VENV)/.with-lint
	$(RUN) ruff check .
	$(RUN) ruff format --check .
	$(RUN) mypy

notebooks: $(VENV)/.with-test
	$(RUN) python tools/refresh_notebooks.py $(ARGS)

assignments: $(VENV)/.with-instructor
	$(RUN) python tools/release_assignments.py

binder-link:
	@$(PYTHON) tools/binder_link.py $(ARGS)

bench: $(VENV)/.with-bench
	$(RUN) python -m benchmarks $(ARGS)

$(VENV)/.created:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11))' || \
		{ echo "Python 3.11 or later is needed. Name one: make lab PYTHON=python3.12"; exit 1; }
	$(PYTHON) -m venv $(VENV)
	touch $@

# One stamp for each extra of pyproject.toml.
$(VENV)/.with-%: pyproject.toml $(VENV)/.created
	"$(BIN)/python" -m pip install --quiet --editable ".[$*]"
	touch $@

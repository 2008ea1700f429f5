# Each target makes its own virtual environment on first use.
PYTHON ?= python3
# The versions that CI tests. `make verify PINS=` takes the newest instead.
PINS ?= constraints.txt

.PHONY: verify test lint notebooks benchmarks clean

verify: .venv/ready
	@.venv/bin/staticq verify --brief

test: .venv-test/ready
	.venv-test/bin/pytest -q -n auto --maxprocesses 4 --dist loadfile

lint: .venv-test/ready
	.venv-test/bin/ruff check
	.venv-test/bin/ruff format --check
	.venv-test/bin/mypy
	.venv-test/bin/lint-imports

notebooks: .venv-notebooks/ready
	.venv-notebooks/bin/jupyter lab notebooks --LabApp.app_settings_dir=notebooks/support \
		$(if $(filter 0,$(shell id -u)),--allow-root) $(LAB_FLAGS)

benchmarks: .venv-benchmarks/ready
	@.venv-benchmarks/bin/python benchmarks/run.py

clean:
	rm -rf .venv .venv-test .venv-notebooks .venv-benchmarks

define install
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and \
		"Python 3.11 or later is needed; name one with make PYTHON=python3.11")'
	@echo "Installing into $(@D) ..." >&2
	@$(PYTHON) -m venv --clear $(@D)
	@$(@D)/bin/pip install --quiet --disable-pip-version-check $(if $(PINS),-c $(PINS)) -e '$(1)'
	@touch $@
endef

.venv/ready: pyproject.toml $(PINS)
	$(call install,.)

.venv-%/ready: pyproject.toml $(PINS)
	$(call install,.[$*])

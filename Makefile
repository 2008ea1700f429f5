# Each target makes its own virtual environment on first use.
PYTHON ?= python3
# The versions that CI tests. `make verify PINS=` takes the newest instead.
PINS ?= constraints.txt
# The version of KaTeX, which typesets the site's formulas.
KATEX = 0.16.22

.PHONY: verify test lint coq notebooks executed site site-test node benchmarks clean

verify: .venv/ready
	@.venv/bin/staticq verify --brief

test: .venv-test/ready
	.venv-test/bin/pytest -q -n auto --maxprocesses 4 --dist loadfile

lint: .venv-test/ready
	.venv-test/bin/ruff check
	.venv-test/bin/ruff format --check
	.venv-test/bin/mypy
	.venv-test/bin/lint-imports

coq:
	$(MAKE) -C proofs/coq

notebooks: .venv-notebooks/ready
	@echo "Waiting for JupyterLab, which will open notebook 1 in your browser."
	@echo "If it does not, open the address below. It runs until you press Ctrl-C twice."
	@.venv-notebooks/bin/jupyter lab --LabApp.app_settings_dir=notebooks/support \
		--LabApp.default_url=/lab/tree/notebooks/01_model.py \
		$(if $(filter 0,$(shell id -u)),--allow-root) $(LAB_FLAGS)

executed: .venv-test/ready
	@.venv-test/bin/python notebooks/support/executed.py

site: node .venv-site/katex-$(KATEX)
	@rm -rf build/site
	@.venv-site/bin/python docs/site/gather.py build/site/pages
	@echo "Building the site ..." >&2
	@.venv-site/bin/sphinx-build --quiet --fail-on-warning --conf-dir docs/site \
		--doctree-dir build/site/doctrees build/site/pages build/site/html
	@rm -rf site && mv build/site/html site
	@echo "Open site/index.html."

site-test: site
	.venv-site/bin/pytest -q docs/site/tests

node:
	@command -v node >/dev/null && command -v npm >/dev/null || { \
		echo "The site needs Node.js and npm, to typeset its formulas." >&2; \
		echo "On Debian and Ubuntu: sudo apt-get install nodejs npm" >&2; exit 1; }

benchmarks: .venv-benchmarks/ready
	@.venv-benchmarks/bin/python benchmarks/run.py

clean:
	rm -rf .venv .venv-test .venv-notebooks .venv-site .venv-benchmarks build site

define install
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and \
		"Python 3.11 or later is needed; name one with make PYTHON=python3.11")'
	@echo "Installing into $(@D), which takes a minute or two the first time ..." >&2
	@$(PYTHON) -m venv --clear $(@D)
	@$(@D)/bin/pip install --quiet --disable-pip-version-check $(if $(PINS),-c $(PINS)) -e '$(1)'
	@touch $@
endef

.venv/ready: pyproject.toml $(PINS)
	$(call install,.)

.venv-%/ready: pyproject.toml $(PINS)
	$(call install,.[$*])

.venv-site/katex-$(KATEX): .venv-site/ready
	@npm install --loglevel error --no-save --no-audit --no-fund --ignore-scripts \
		--prefix $(@D) katex@$(KATEX) >/dev/null
	@touch $@

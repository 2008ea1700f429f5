# Each target makes its own virtual environment on first use.
PYTHON ?= python3
# The versions that CI tests. `make verify PINS=` takes the newest instead.
PINS ?= constraints.txt
# Where `make serve` listens, on this machine only.
PORT ?= 8000

NPM = docs/site/node_modules
# The Python and the platform of the Pyodide in docs/site/package.json.
PYODIDE = --python-version 3.14 --platform pyemscripten_2026_0_wasm32

.PHONY: verify test lint coq coqchk notebooks executed site serve site-test site-lint node \
	benchmarks clean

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

coqchk:
	$(MAKE) -C proofs/coq coqchk

notebooks: .venv-notebooks/ready
	@echo "Waiting for JupyterLab, which will open notebook 1 in your browser."
	@echo "If it does not, open the address below. It runs until you press Ctrl-C twice."
	@.venv-notebooks/bin/jupyter lab --LabApp.app_settings_dir=notebooks/support \
		--LabApp.default_url=/lab/tree/notebooks/01_model.py \
		$(if $(filter 0,$(shell id -u)),--allow-root) $(LAB_FLAGS)

executed: .venv-test/ready
	@.venv-test/bin/python notebooks/support/executed.py

site: .venv-site/ready $(NPM)/ready build/runtime/wheels/ready
	@rm -rf build/site
	@echo "Packing Python for the browser ..." >&2
	@.venv-site/bin/python docs/site/runtime.py build/runtime
	@.venv-site/bin/python docs/site/gather.py build/site/pages
	@echo "Building the site ..." >&2
	@.venv-site/bin/sphinx-build --quiet --fail-on-warning --conf-dir docs/site \
		--doctree-dir build/site/doctrees build/site/pages build/site/html
	@rm -rf site && mv build/site/html site
	@echo "The site is in site/. To read it and try it: make serve"

# This builds the site only if there is none. `make site serve` builds it anew.
serve: $(if $(wildcard site/try.html),,site)
	@echo "Open http://127.0.0.1:$(PORT). The server runs until you press Ctrl-C."
	@$(PYTHON) -m http.server --bind 127.0.0.1 --directory site $(PORT) || { \
		echo "If the port is taken, try: make serve PORT=8001" >&2; exit 1; }

site-test: site
	.venv-site/bin/pytest -q docs/site/tests

site-lint: $(NPM)/ready
	cd docs/site && node_modules/.bin/eslint --max-warnings 0

node:
	@command -v node >/dev/null && command -v npm >/dev/null || { \
		echo "The site needs Node.js and npm, to fetch KaTeX and Pyodide." >&2; \
		echo "On Debian and Ubuntu: sudo apt-get install nodejs npm" >&2; exit 1; }

benchmarks: .venv-benchmarks/ready
	@.venv-benchmarks/bin/python benchmarks/run.py

clean:
	rm -rf .venv .venv-test .venv-notebooks .venv-site .venv-benchmarks build site $(NPM)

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

$(NPM)/ready: docs/site/package.json docs/site/package-lock.json | node
	@cd docs/site && npm ci --loglevel error >/dev/null
	@touch $@

build/runtime/wheels/ready: docs/site/tryit/wheels.txt | .venv-site/ready
	@rm -rf build/runtime
	@.venv-site/bin/pip download --quiet --disable-pip-version-check --no-deps \
		--only-binary :all: $(PYODIDE) --dest $(@D) --requirement $<
	@touch $@

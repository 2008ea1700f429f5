# make                 builds every Coq file under this directory, and audits the result.
# make Queue/Sums.vo   builds one file, and what it needs.
# make clean           removes what was built.

PYTHON ?= python3
JOBS ?= 2
SOURCES := $(sort $(patsubst ./%,%,$(shell find . -name '*.v')))

.PHONY: all build tools clean always
.DELETE_ON_ERROR:

all: tools
	@$(PYTHON) audit.py sources
	@$(MAKE) --no-print-directory --jobs=$(JOBS) build
	@$(PYTHON) audit.py proofs

build: $(SOURCES:.v=.vo)
	@:

%.vo: %.v
	@echo "coqc $<"
	@coqc -q -noglob -Q . StaticQ -w -ambiguous-paths $<

tools:
	@$(PYTHON) audit.py tools

# Replaced only when it changes, or make would start again for ever.
.depend: always
	@coqdep -Q . StaticQ $(SOURCES) > $@.new
	@if cmp -s $@.new $@; then rm $@.new; else mv $@.new $@; fi

ifneq ($(filter build %.vo,$(MAKECMDGOALS)),)
include .depend
endif

clean:
	find . \( -name '*.vo' -o -name '*.vo[ks]' -o -name '*.glob' -o -name '.*.aux' \
	  -o -name '.*.cache' -o -name '.depend*' \) -delete

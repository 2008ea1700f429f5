# make                 builds every Coq file under this directory, and audits the result.
# make coqchk          has Coq's independent checker replay the proofs, with no Python.
# make Queue/Sums.vo   builds one file, and what it needs.
# make clean           removes what was built.

PYTHON ?= python3
JOBS ?= 2
SOURCES := $(sort $(patsubst ./%,%,$(shell find . -name '*.v')))
AXIOMS := Reals.ClassicalDedekindReals.sig_not_dec Reals.ClassicalDedekindReals.sig_forall_dec \
  Logic.FunctionalExtensionality.functional_extensionality_dep Logic.Classical_Prop.classic

.PHONY: all coqchk build tools clean always
.DELETE_ON_ERROR:

all: tools
	@$(PYTHON) audit.py sources
	@$(MAKE) --no-print-directory --jobs=$(JOBS) build
	@$(PYTHON) audit.py proofs

# coqchk lists what is assumed, and succeeds whatever that is. So each line of its report must be
# one that we expect. The certificates are checked by computing, which needs the bytecode compiler.
coqchk:
	@command -v coqchk > /dev/null || { echo "error: Coq is not installed: see README.md" >&2; exit 1; }
	@$(MAKE) --no-print-directory --jobs=$(JOBS) build
	@echo "coqchk Statements, and all that it needs"
	@coqchk -silent -o -bytecode-compiler yes -Q . StaticQ StaticQ.Statements > .coqchk 2>&1 \
	  || { cat .coqchk; exit 1; }
	@cat .coqchk
	@grep -q '^\* Axioms:' .coqchk || { echo "error: coqchk listed no axioms" >&2; exit 1; }
	@if grep -Evx ' *|CONTEXT SUMMARY|=+|\* (Theory: Set is predicative|Axioms:|.*: <none>)' .coqchk \
	  | sed 's/^ *//' | grep -Fvx $(AXIOMS:%=-e Coq.%) >&2; \
	  then echo "error: the proofs may not assume what the lines above name" >&2; exit 1; fi
	@echo "coqchk accepted Statements.v. Only axioms of Coq's standard library are assumed."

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
	  -o -name '.*.cache' -o -name '.depend*' -o -name .coqchk \) -delete

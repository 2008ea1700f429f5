# Builds every Coq file under this directory.  `make Queue/Sums.vo` builds one, and what it needs.
MAKEFLAGS += --jobs=2
SOURCES := $(sort $(patsubst ./%,%,$(shell find . -name '*.v')))

all: $(SOURCES:.v=.vo)

%.vo: %.v
	coqc -q -noglob -Q . StaticQ -w -ambiguous-paths $<

.depend: $(SOURCES)
	@coqdep -Q . StaticQ $(SOURCES) > $@

include .depend

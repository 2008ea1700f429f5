"""Every chain of steps, in the paper's order."""

from staticq_sym.steps import (
    erlang,
    extreme_rates,
    lemma_1,
    lemma_2,
    lemma_3,
    lemma_3_slope,
    lemma_4,
    lemma_5,
    lemma_6,
    model,
    section_3_4,
    static_queue,
    theorem_1,
    theorem_2,
    theorem_3,
    theorem_4,
    theorem_5,
    units,
)
from staticq_sym.steps.beyond import (
    closed_form,
    descartes,
    hard_demand,
    hard_instances,
    one_peak,
    static_limit,
    theorem_4_tightness,
    theorem_5_tightness,
)
from staticq_sym.steps.logic.chains import Chain

_MODULES = (
    model, static_queue, erlang, extreme_rates, units, theorem_1, theorem_2, lemma_1, lemma_2,
    lemma_3, lemma_3_slope, section_3_4, theorem_3, theorem_4, lemma_4, lemma_5, lemma_6, theorem_5,
    descartes, static_limit, hard_demand, hard_instances, one_peak, closed_form,
    theorem_4_tightness, theorem_5_tightness,
)  # fmt: skip
CHAINS: dict[str, Chain] = {module.CHAIN.name: module.CHAIN for module in _MODULES}
STEPS = tuple(step for chain in CHAINS.values() for step in chain.steps)

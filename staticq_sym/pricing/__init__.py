"""Find optimal prices in floating point: the demands, the solvers and the experiment."""

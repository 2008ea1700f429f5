"""The speed of `worst-case`, with a stored certificate and with one that must be searched for."""

from measure import Ratio, against_import


def _run(demand: str, servers: int, at_most: float) -> Ratio:
    arguments = ["worst-case", "--demand", demand, "--servers", str(servers)]
    name = f"staticq {' '.join(arguments)}"
    return against_import(name, ["-m", "staticq_sym", *arguments], at_most)


def ratios() -> list[Ratio]:
    return [_run("mhr", 10, at_most=2), _run("linear", 7, at_most=20), _run("mhr", 50, at_most=20)]

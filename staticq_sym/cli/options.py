"""Options that several commands share. Numbers stay text here; the library reads them."""

import click
from click.core import ParameterSource

from staticq_sym.core.inputs import DEFAULT_DIGITS

as_json = click.option("--json", "as_json", is_flag=True, help="Print JSON.")
digits = click.option(
    "--digits",
    default=str(DEFAULT_DIGITS),
    metavar="N",
    help=f"Significant digits to certify.  [default: {DEFAULT_DIGITS}]",
)
servers = click.option("--servers", required=True, metavar="C", help="Number of servers.")
service_rate = click.option(
    "--service-rate",
    default="1",
    metavar="MU",
    help="Customers that one server finishes per unit of time.  [default: 1]",
)


def was_given(ctx: click.Context, name: str) -> bool:
    return ctx.get_parameter_source(name) is not ParameterSource.DEFAULT

"""The errors that callers can catch."""

_SHOWN_CHARACTERS = 60


class InputError(ValueError):
    """An argument breaks a rule. The message names the argument, the rule and the value.

    Parameters
    ----------
    argument : str
        The argument's name. This and the next two are attributes too.
    value : object
        What was given.
    rule : str
        What it must be, in words.

    Examples
    --------
    >>> print(InputError("servers", 0, "must be at least 1"))
    servers must be at least 1; got 0
    """

    def __init__(self, argument: str, value: object, rule: str) -> None:
        super().__init__(argument, value, rule)
        self.argument = argument
        self.value = value
        self.rule = rule

    def __str__(self) -> str:
        return self.naming(self.argument)

    def naming(self, name: str) -> str:
        """The message, with the argument called `name`, such as its flag."""
        return f"{name} {self.rule}; got {_shown(self.value)}"


class ConvergenceError(ArithmeticError):
    """A computation did not reach its accuracy, or two routes disagree, so there is no result.

    More digits, or a less extreme input, may help.

    Examples
    --------
    >>> from staticq_sym import guarantee
    >>> try:
    ...     round(guarantee(servers=1, cutoff=1, digits=5).congestion, 40)
    ... except ConvergenceError:
    ...     print("ask for more digits")
    ask for more digits
    """


class UndecidedError(ConvergenceError):
    """The answer differs between the two ends of an enclosure, so more digits are needed."""


class UndecidedWarning(UserWarning):
    """Two enclosures overlap, so the numbers in them are not known to differ."""


def _shown(value: object) -> str:
    if value is None:
        return "nothing"
    try:
        text = repr(value) if isinstance(value, str) else " ".join(str(value).split())
    except ValueError:  # Python refuses to print an integer of over 4,300 digits.
        return "a number too long to print"
    if len(text) <= _SHOWN_CHARACTERS:
        return text
    half = _SHOWN_CHARACTERS // 2
    return f"{text[:half]}...{text[-half:]}"

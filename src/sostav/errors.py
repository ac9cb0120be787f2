"""The errors that Sostav raises on purpose. Each message names the cause and the remedy."""


class SostavError(Exception):
    """Work that failed. The command exits with 1."""


class InputError(SostavError, ValueError):
    """Input or options that cannot be used as they are. The command exits with 2."""


class ParserNotAvailableError(InputError):
    """A parser that is unknown, or whose library or model is not installed."""

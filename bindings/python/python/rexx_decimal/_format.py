"""Python's format specifications, for a Number."""

from decimal import ROUND_HALF_UP, Context, Decimal, localcontext


def formatted(text: str, specification: str) -> str:
    """A number's `text` as a Decimal formats it, but rounded half up, as REXX rounds."""
    if not specification:
        return text
    with localcontext(Context(rounding=ROUND_HALF_UP)):
        return format(Decimal(text), specification)

"""A context for the length of a `with` block."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from rexx_decimal._native import Context, getcontext, setcontext

_SETTINGS = ("digits", "fuzz", "form", "dialect", "code_page")


@contextmanager
def localcontext(context: Context | None = None, **settings: Any) -> Iterator[Context]:
    """Makes a copy of `context`, or of the current one, current in a `with` block.

    The keywords are those of Context, and change the copy.
    """
    outer = getcontext()
    model = outer if context is None else context
    inner = Context(**{name: getattr(model, name) for name in _SETTINGS} | settings)
    setcontext(inner)
    try:
        yield inner
    finally:
        setcontext(outer)

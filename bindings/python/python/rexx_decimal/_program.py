"""The routines of a REXX program."""

import re
from decimal import Decimal

from rexx_decimal import _native
from rexx_decimal._native import Context, Number, getcontext


class Program:
    """The text of a REXX program, parsed once so that its labels can be called.

    It keeps a copy of `context`, or of the current one. A mistake of syntax raises RexxError.
    """

    __module__ = "rexx_decimal"

    def __init__(self, source: str, context: Context | None = None) -> None:
        self._source = source
        self._context = (getcontext() if context is None else context).copy()
        self._program = _native.Program(_plain(source), self._context)

    def call(self, label: str, /, *arguments: str | int | Decimal | Number | None) -> str:
        """Calls a label as a function, with no variables set, and gives the text that it returns.

        None leaves an argument out. SAY writes to `sys.stdout`, and there is no input.
        """
        return self._program.call(label, arguments)

    def __reduce__(self) -> tuple[type["Program"], tuple[str, Context]]:
        return Program, (self._source, self._context)


def _plain(source: str) -> str:
    """`source` without what an editor or a shell adds, in lines that end in a line feed."""
    if not isinstance(source, str):
        raise TypeError(f"a program is the text of its source, not {type(source).__name__}")
    text = re.sub("\r\n?", "\n", source.removeprefix("\ufeff").removesuffix("\x1a"))
    return re.sub(r"\A#!.*", "", text)

"""REXX decimal arithmetic, exact at any NUMERIC DIGITS.

>>> import rexx_decimal as rx
>>> rx.Context(digits=5).eval("1.7**8")
Number('69.758')
"""

from rexx_decimal._error import RexxError
from rexx_decimal._formula import Formula
from rexx_decimal._local import localcontext
from rexx_decimal._native import Context, Number, getcontext, setcontext
from rexx_decimal._program import Program

__all__ = [
    "Context",
    "Formula",
    "Number",
    "Program",
    "RexxError",
    "getcontext",
    "localcontext",
    "setcontext",
]

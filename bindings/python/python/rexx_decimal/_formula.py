"""An expression for whole columns."""

import sys
from collections.abc import Collection, Mapping, Set
from typing import Any

from rexx_decimal._native import ColumnExpression, Context, getcontext


class Formula:
    """A REXX expression, parsed once to be applied to many rows.

    It keeps a copy of `context`, or of the current one. A mistake of syntax raises RexxError.
    """

    __module__ = "rexx_decimal"

    def __init__(self, expression: str, context: Context | None = None) -> None:
        self._source = expression
        self._context = (getcontext() if context is None else context).copy()
        self._expression = ColumnExpression(expression, self._context)

    def apply(self, /, **columns: object) -> Any:
        """The value for each row, worked out without the GIL.

        Each variable is a sequence, an Arrow array, or one value for all rows. The result is a
        list; or, if any column is Arrow's, an Arrow array of text. A row in which any column has
        None gives None. A bad row raises RexxError, whose `row` is its index.
        """
        lists: dict[str, list[object]] = {}
        arrays: dict[str, Any] = {}
        constants: dict[str, object] = {}
        for name, column in columns.items():
            if _is_arrow(column):
                arrays[name] = column
            elif isinstance(column, Collection) and not isinstance(column, _NOT_COLUMNS):
                lists[name] = column if isinstance(column, list) else list(column)
            else:
                constants[name] = column
        rows = _shared_length(lists | arrays)
        if not arrays:
            return self._expression.apply(rows, lists, {}, constants)

        from rexx_decimal import _arrow

        buffers = {name: _arrow.buffers_of(name, array) for name, array in arrays.items()}
        return _arrow.array_of(*self._expression.apply(rows, lists, buffers, constants))

    def __reduce__(self) -> tuple[type["Formula"], tuple[str, Context]]:
        return Formula, (self._source, self._context)

    def __repr__(self) -> str:
        return f"Formula({self._source!r}, {self._context!r})"


# Collections that are one value, or have no order.
_NOT_COLUMNS = (str, bytes, bytearray, Mapping, Set)


def _is_arrow(column: object) -> bool:
    # Whoever holds an Arrow array has imported pyarrow.
    pyarrow = sys.modules.get("pyarrow")
    return pyarrow is not None and isinstance(column, pyarrow.Array | pyarrow.ChunkedArray)


def _shared_length(columns: Mapping[str, Collection[object]]) -> int:
    lengths = {name: len(column) for name, column in columns.items()}
    if not lengths:
        raise TypeError("a formula needs a column: a sequence or an Arrow array")
    if len(set(lengths.values())) > 1:
        raise ValueError(f"the columns differ in length: {lengths}")
    return next(iter(lengths.values()))

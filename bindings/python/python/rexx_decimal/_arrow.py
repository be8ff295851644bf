"""Between Arrow arrays and the plain buffers that the native part reads and writes."""

from typing import Any, NamedTuple

import pyarrow as pa
from pyarrow import types

_DECIMAL_DIGITS = 38
_DECIMAL_BYTES = 16
_OFFSET_BYTES = 8


class Buffers(NamedTuple):
    """A column of text if it has `offsets`, and else of 128-bit integers over 10 ** `scale`."""

    is_valid: bytes
    data: bytes
    offsets: bytes | None = None
    scale: int = 0


def buffers_of(name: str, column: Any) -> Buffers:
    """Refuses a column whose type is not text, integer, decimal or boolean."""
    if types.is_dictionary(column.type):
        column = column.cast(column.type.value_type)
    if types.is_boolean(column.type):
        column = column.cast(pa.uint8())
    array = column.cast(_plain_type(name, column.type))
    if isinstance(array, pa.ChunkedArray):
        array = array.combine_chunks()
    is_valid = _items(array.is_valid().cast(pa.uint8()), 1)
    if types.is_decimal(array.type):
        return Buffers(is_valid, _items(array, _DECIMAL_BYTES), scale=array.type.scale)
    # A slice shares the text of the whole array, which joining leaves behind.
    array = pa.concat_arrays([array])
    return Buffers(is_valid, bytes(array.buffers()[2] or b""), _items(array, _OFFSET_BYTES, 1))


def array_of(is_valid: bytes, offsets: bytes, data: bytes) -> Any:
    """An array of text, from a byte for each row's validity."""
    rows = len(is_valid)
    flags = pa.Array.from_buffers(pa.uint8(), rows, [None, pa.py_buffer(is_valid)])
    buffers = [flags.cast(pa.bool_()).buffers()[1], pa.py_buffer(offsets), pa.py_buffer(data)]
    return pa.Array.from_buffers(pa.large_string(), rows, buffers)


def _plain_type(name: str, given: Any) -> Any:
    if types.is_integer(given):
        return pa.decimal128(_DECIMAL_DIGITS)
    if types.is_decimal(given) and given.precision <= _DECIMAL_DIGITS:
        return pa.decimal128(given.precision, given.scale)
    if types.is_decimal(given) or given in (
        pa.string(),
        pa.large_string(),
        pa.string_view(),
        pa.null(),
    ):
        return pa.large_string()
    raise TypeError(f"the column {name!r} is of {given}, not of text, integers or decimals")


def _items(array: Any, size: int, more: int = 0) -> bytes:
    """The array's part of its first buffer of values, and `more` items after that."""
    start = array.offset * size
    return bytes((array.buffers()[1] or b"")[start : start + (len(array) + more) * size])

import pickle
from decimal import Decimal

import numpy
import pyarrow as pa
import pytest

import rexx_decimal as rx

PRODUCT = rx.Formula("a * b", rx.Context())
# Several batches.
ROWS = 70_000


def texts(results):
    return [None if result is None else str(result) for result in results]


def test_columns_of_every_kind():
    mixed = ["1.20", 2, Decimal("0.5"), rx.Number("1E+12"), None]
    assert texts(PRODUCT.apply(a=mixed, b=3)) == ["3.60", "6", "1.5", "3E+12", None]
    assert texts(PRODUCT.apply(a=range(3), b=("2", "2", "2"))) == ["0", "2", "4"]
    assert texts(PRODUCT.apply(a=numpy.array([1, 2]), b="10")) == ["10", "20"]
    assert PRODUCT.apply(a=[], b=[]) == []


@pytest.mark.parametrize("column", [list, pa.array])
def test_rows_stay_in_step_across_batches(column):
    a = [None if row % 7 == 0 else row for row in range(ROWS)]
    results = PRODUCT.apply(a=column(a), b=range(-ROWS, 0))
    results = results if column is list else results.to_pylist()
    wide = rx.Formula("a * b", rx.Context(digits=20)).apply(a=a, b=range(-ROWS, 0))
    assert texts(wide) == texts(x if x is None else x * (x - ROWS) for x in a)
    assert texts(results) == texts(x if x is None else +x for x in wide)


@pytest.mark.parametrize("column", [list, pa.array])
def test_a_bad_row_is_named(column):
    with pytest.raises(rx.RexxError, match=f"row {ROWS}: error 41.1") as raised:
        PRODUCT.apply(a=column(["1"] * ROWS + ["x", "y"]), b=1)
    assert raised.value.row == ROWS


def test_null_rows_count_toward_a_bad_row_s_index():
    with pytest.raises(rx.RexxError) as raised:
        rx.Formula("1 / a").apply(a=[None, 1, None, 0, "x"])
    assert (raised.value.row, raised.value.code) == (3, "42.3")


def test_a_compound_name_is_looked_up_in_each_row():
    rates = {"rate.1": ["0.1", "0.3"], "rate.2": "0.2"}
    assert texts(rx.Formula("rate.band * 10").apply(band=[2, 1], **rates)) == ["2.0", "3.0"]


def test_a_cell_that_cannot_be_read_is_named():
    with pytest.raises(TypeError, match="row 1: the float"):
        PRODUCT.apply(a=[1, 0.5], b=1)
    with pytest.raises(rx.RexxError) as raised:
        PRODUCT.apply(a=[1, 2, Decimal("NaN")], b=1)
    assert raised.value.row == 2


def test_bad_columns_are_refused():
    with pytest.raises(ValueError, match="length"):
        PRODUCT.apply(a=[1], b=[1, 2])
    with pytest.raises(TypeError, match="no column .B"):
        PRODUCT.apply(a=[1], c=[1])
    with pytest.raises(TypeError, match="needs a column"):
        PRODUCT.apply(a=1, b=2)
    with pytest.raises(TypeError, match="not set"):
        PRODUCT.apply(a=[1], b={1})
    with pytest.raises(TypeError, match="'a' is of double"):
        PRODUCT.apply(a=pa.array([0.5]), b=1)


@pytest.mark.parametrize(
    "kind, values",
    [
        (pa.string(), ["9", "1.50", None, "-2"]),
        (pa.large_string(), ["9", "", None, "é"]),
        (pa.string_view(), ["9", "1.50", None, "a text of over twelve bytes"]),
        (pa.dictionary(pa.int8(), pa.string()), ["9", "1.50", None, "9"]),
        (pa.int8(), [9, -128, None, 127]),
        (pa.uint64(), [9, 2**64 - 1, None, 0]),
        (pa.decimal64(9, 2), [Decimal("9.00"), Decimal("-1.50"), None, Decimal("0.01")]),
        (pa.decimal128(38, 1), [Decimal("9.0"), Decimal("9" * 37 + ".9"), None, Decimal("-0.1")]),
        (pa.decimal256(60, 1), [Decimal("9.0"), Decimal("9" * 59 + ".9"), None, Decimal("-0.1")]),
        (pa.null(), [None] * 4),
    ],
)
def test_arrow_values_arrive_whole(kind, values):
    array, same = pa.array(values, kind), rx.Formula("a")
    for column, expected in [
        (array, values),
        (array[1:], values[1:]),
        (array[:0], []),
        (pa.chunked_array([array[:1], array[2:]]), values[:1] + values[2:]),
        (pa.chunked_array([], kind), []),
    ]:
        results = same.apply(a=column)
        results.validate(full=True)
        assert results.to_pylist() == texts(expected)


def test_arrow_takes_truths_and_gives_only_utf8():
    assert rx.Formula("\\a").apply(a=pa.array([True, False])).to_pylist() == ["0", "1"]
    with pytest.raises(rx.RexxError, match="row 1: error 23.1"):
        rx.Formula("d2c(a)").apply(a=pa.array([65, 255]))


def test_a_formula_keeps_its_context_and_can_be_pickled():
    with rx.localcontext(digits=3) as context:
        formula = rx.Formula("a / 3")
        context.digits = 5
    assert texts(pickle.loads(pickle.dumps(formula)).apply(a=[1])) == ["0.333"]


def test_syntax_is_checked_at_once():
    with pytest.raises(rx.RexxError, match="35.1"):
        rx.Formula("a *")

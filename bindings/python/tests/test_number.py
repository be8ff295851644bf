import math
import pickle
from decimal import Decimal

import pytest

import rexx_decimal as rx
from rexx_decimal import Number


@pytest.mark.parametrize("text", ["1.20", "-0.000000000001230", "1.2E+400", "1" * 6000 + ".50"])
def test_a_decimal_comes_back_exactly(text):
    for given in (text, Decimal(text)):
        assert Number(given).to_decimal().as_tuple() == Decimal(text).as_tuple()


@pytest.mark.parametrize("power", [0, 18, 19, 39, 5000])
def test_an_integer_comes_back_exactly(power):
    for integer in (10**power + 1, -(10**power) - 1):
        assert int(Number(integer)) == integer


@pytest.mark.parametrize("value", ["", "1,5", "NaN", Decimal("NaN"), Decimal("Infinity")])
def test_what_is_no_number_is_error_41(value):
    with pytest.raises(rx.RexxError) as raised:
        Number(value)
    assert raised.value.code == "41"


@pytest.mark.parametrize(
    "work", [Number, lambda x: Number(1) + x, lambda x: x * Number(1), lambda x: Number(1) == x]
)
def test_a_float_is_refused(work):
    with pytest.raises(TypeError, match="float"):
        work(0.5)


def test_floor_division_and_remainder_are_as_for_decimal():
    for a, b in [(7, 2), (-7, 2), (7, -2), ("3.6", "1.3")]:
        expected = tuple(map(str, divmod(Decimal(a), Decimal(b))))
        assert (str(Number(a) // b), str(Decimal(a) % Number(b))) == expected
        assert tuple(map(str, divmod(Number(a), Number(b)))) == expected


def test_an_operand_of_another_type_may_stand_on_either_side():
    results = [10 - Number(1), Decimal(1) / Number(4), 2 ** Number(3), Number(1) + " 2.50 "]
    assert list(map(str, results)) == ["9", "0.25", "8", "3.50"]
    assert str(sum([Number("0.10")] * 3)) == "0.30"
    for work in (lambda: Number(1) + None, lambda: pow(Number(2), 3, 5), lambda: Number(1) < "2"):
        with pytest.raises(TypeError):
            work()


def test_signs_and_comparisons_follow_the_context():
    number = Number("-1.2345")
    with rx.localcontext(digits=3):
        assert [str(x) for x in (number, +number, -number, abs(number))] == [
            "-1.2345",
            "-1.23",
            "1.23",
            "1.23",
        ]
        assert number == Number("-1.2341")
    assert number < Number("-1.2341")


def test_equal_values_have_one_hash():
    assert len({Number("1.0"), Number("1.00"), 1, Decimal(1)}) == 1
    assert Number(1) != "1"


def test_python_s_own_conversions():
    number = Number("-2.5")
    assert [f(number) for f in (int, math.floor, math.ceil, round, float)] == [-2, -3, -2, -3, -2.5]
    assert (str(round(Number("2.345"), 2)), f"{Number('2.345'):>6.2f}") == ("2.35", "  2.35")
    assert round(Number("1E+12")) == 10**12
    assert [bool(Number(text)) for text in ("0.00", "0.01")] == [False, True]
    with pytest.raises(OverflowError):
        float(Number("1E+400"))


def test_pickling_keeps_the_notation():
    number = rx.Context(form="engineering").eval("1.23e10 * 1")
    assert repr(pickle.loads(pickle.dumps(number))) == "Number('12.3E+9')"

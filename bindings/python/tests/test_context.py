import asyncio
import copy
import pickle
from concurrent.futures import ThreadPoolExecutor
from decimal import Decimal

import pytest

import rexx_decimal as rx


def code_of(work, *arguments, **keywords):
    with pytest.raises(rx.RexxError) as raised:
        work(*arguments, **keywords)
    return raised.value.code


def test_settings_change_results():
    assert str(rx.Context(digits=5).eval("1.7**8")) == "69.758"
    assert rx.Context(digits=5, fuzz=1).eval("4.9999 = 5")
    assert not rx.Context(digits=5).eval("4.9999 = 5")
    assert str(rx.Context(form="engineering").eval("1e10 * 1")) == "10E+9"
    assert str(rx.Context(dialect="ansi").eval("1/30000000")) == "3.33333333E-8"
    assert rx.Context(code_page=1047).call("c2x", "A") == "C1"
    assert rx.Context(code_page="037").call("x2c", "F1") == "1"


@pytest.mark.parametrize(
    "name, value, code",
    [
        ("digits", 0, "33.1"),
        ("digits", -1, "26.5"),
        ("digits", 10**9, "5"),
        ("fuzz", 9, "33.1"),
        ("fuzz", -1, "26.6"),
        ("form", "fancy", "25.11"),
        ("dialect", "cobol", "25"),
        ("code_page", 1252, "25"),
    ],
)
def test_a_bad_setting_is_refused_and_changes_nothing(name, value, code):
    context = rx.Context()
    assert code_of(setattr, context, name, value) == code
    assert code_of(rx.Context, **{name: value}) == code
    assert context == rx.Context()


def test_digits_can_rise_from_one():
    context = rx.Context(digits=1)
    context.digits = 1000
    assert len(str(context.eval("1/3"))) == 1002


def test_variables_are_data():
    context = rx.Context()
    assert str(context.eval("a * b", a=Decimal("1.20"), B=3)) == "3.60"
    assert context.eval("a", a="1/0") == "1/0"
    assert code_of(context.eval, "a + 1", a="1+1") == "41.1"
    assert context.eval("expression self", expression="x", self="y") == "x y"
    assert context.eval("cost.i", i=2, **{"cost.2": "dear"}) == "dear"
    assert context.eval("unset") == "UNSET"


@pytest.mark.parametrize("value", [0.1, b"1", None, [1]])
def test_other_types_are_refused(value):
    with pytest.raises(TypeError):
        rx.Context().eval("a", a=value)


def test_a_name_cannot_be_given_in_two_cases():
    with pytest.raises(TypeError, match="twice"):
        rx.Context().eval("a", a=1, A=2)


@pytest.mark.parametrize(
    "source, kind, text",
    [
        ("1 + 1", rx.Number, "2"),
        ("2 > 1", rx.Number, "1"),
        ("1.50", rx.Number, "1.50"),
        ("'007'", str, "007"),
        ("1 || 2", str, "12"),
        ("d2x(16)", str, "10"),
        ("trunc(0.001, 2)", str, "0.00"),
        ("substr(123, 2)", str, "23"),
        ("length('abc')", rx.Number, "3"),
        ("sqrt(6.25)", rx.Number, "2.5"),
    ],
)
def test_the_last_step_decides_the_type(source, kind, text):
    result = rx.Context().eval(source)
    assert (type(result), str(result)) == (kind, text)


def test_call_can_leave_arguments_out():
    assert rx.Context().call("FORMAT", "2.345", None, 2) == "2.35"
    assert rx.Context().call("max", 1, "2.0") == rx.Number(2)
    assert code_of(rx.Context().call, "nope") == "43.1"


def test_bytes_that_are_not_utf8_survive():
    context = rx.Context()
    assert context.call("c2x", context.call("d2c", 255)) == "FF"


def test_an_error_is_arithmetic_and_can_be_pickled():
    with pytest.raises(ArithmeticError, match="error 42.3: .*zero") as raised:
        rx.Context().eval("1/0")
    twin = pickle.loads(pickle.dumps(raised.value))
    assert (type(twin), twin.code, str(twin)) == (rx.RexxError, "42.3", str(raised.value))


def test_a_context_can_be_pickled_copied_and_shown():
    context = rx.Context(12, 2, "engineering", "regina", 500)
    twins = [pickle.loads(pickle.dumps(context)), copy.copy(context), context.copy()]
    assert twins == [eval(f"rx.{context!r}")] * 3 == [context] * 3
    context.digits = 13
    assert context not in twins


def test_localcontext_works_on_a_copy_and_restores():
    outer = rx.getcontext()
    with pytest.raises(KeyError), rx.localcontext(digits=3) as inner:
        assert rx.getcontext() is inner
        inner.digits += 1
        assert str(rx.Number(1) / 3) == "0.3333"
        raise KeyError
    assert rx.getcontext() is outer
    assert outer.digits == 9
    with rx.localcontext(rx.Context(digits=20, fuzz=15), digits=3, fuzz=0) as inner:
        assert inner == rx.Context(digits=3)


def test_threads_and_tasks_have_their_own_context():
    rx.getcontext().digits = 4
    with ThreadPoolExecutor() as pool:
        assert pool.submit(lambda: rx.getcontext().digits).result() == 9

    async def third(digits):
        with rx.localcontext(digits=digits):
            await asyncio.sleep(0)
            return str(rx.Number(1) / 3)

    async def both():
        return await asyncio.gather(third(1), third(2))

    assert asyncio.run(both()) == ["0.3", "0.33"]

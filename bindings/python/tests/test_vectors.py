"""Every recorded vector, through `eval` and a Formula; and the operators' through Number too."""

import operator
import re
from pathlib import Path

import pytest

import rexx_decimal as rx

FILES = sorted((Path(__file__).parents[3] / "tests" / "vectors").glob("*.txt"))
DEFAULTS = {"digits": 9, "fuzz": 0, "form": "scientific"}
OPERATORS = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": operator.truediv,
    "%": operator.floordiv,
    "//": operator.mod,
    "**": operator.pow,
    "<": operator.lt,
    "=": operator.eq,
    ">": operator.gt,
    "<=": operator.le,
    ">=": operator.ge,
    "\\=": operator.ne,
}
NUMBER = r"'?(-?[0-9]+(?:\.[0-9]*)?(?:E[-+]?[0-9]{1,8})?)'?"
OPERATION = re.compile(rf"(?!-){NUMBER} (\S+) (?!-){NUMBER}")


def cases(path):
    """Each case's expression and expected side, with the current context set for it."""
    context = rx.getcontext()
    for line in path.read_text(encoding="utf-8").splitlines():
        if " -> " in line:
            source, expected = line.split(" -> ")
            yield source, re.sub(r"\s+/\*[^']*('[^']*'[^']*)*\*/$", "", expected).strip()
        elif line.startswith("dialect "):
            context.dialect = line.split()[1]
        elif line.startswith("numeric "):
            for _, name, *value in map(str.split, line.split(";")):
                setattr(context, name, type(DEFAULTS[name])(*value) if value else DEFAULTS[name])


def assert_gives(expected, source, work, *arguments):
    if expected.startswith("error "):
        with pytest.raises(rx.RexxError) as raised:
            work(*arguments)
        assert f"{raised.value.code}.".startswith(f"{expected[6:]}."), source
        return
    if expected.upper().endswith("'X"):
        expected = bytes.fromhex(expected[1:-2]).decode("utf-8", "surrogateescape")
    elif expected.startswith("'"):
        expected = expected[1:-1].replace("''", "'")
    result = work(*arguments)
    assert str(int(result) if isinstance(result, bool) else result) == expected, source


def evaluate(source):
    context = rx.getcontext()
    if assignment := re.fullmatch("v = (.*); (.*)", source):
        return context.eval(assignment[2], v=context.eval(assignment[1]))
    result = context.eval(source)
    if isinstance(result, rx.Number):
        assert result.to_decimal().is_finite(), source
    return result


def as_formula(source):
    if assignment := re.fullmatch("v = (.*); (.*)", source):
        return rx.Formula(assignment[2]).apply(v=[evaluate(assignment[1])])[0]
    # Some cases use this symbol unset, which a formula refuses.
    return rx.Formula(source).apply(abc=["ABC"])[0]


@pytest.mark.parametrize("work", [evaluate, as_formula])
@pytest.mark.parametrize("path", FILES, ids=lambda path: path.stem)
def test_every_case(path, work):
    count = 0
    for source, expected in cases(path):
        assert_gives(expected, source, work, source)
        count += 1
    assert count == path.read_text(encoding="utf-8").count(" -> ") > 0


def in_a_row(symbol, a, b):
    return rx.Formula(f"a {symbol} b").apply(a=[a], b=[b])[0]


def test_operators_and_formulas():
    count = 0
    for path in FILES:
        rx.setcontext(rx.Context())
        for source, expected in cases(path):
            if (match := OPERATION.fullmatch(source)) and match[2] in OPERATORS:
                a, symbol, b = match.groups()
                assert_gives(expected, source, OPERATORS[symbol], rx.Number(a), rx.Number(b))
                assert_gives(expected, source, in_a_row, symbol, a, b)
                count += 1
    assert count > 5000

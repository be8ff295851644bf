"""The math functions, rounded once and half up, with no use of the library.

An interval around the value narrows until both its ends round alike. That never happens at a zero
or a tie, so those are found first, in exact arithmetic.
"""

from decimal import MAX_EMAX, MAX_PREC, MIN_EMIN, ROUND_HALF_UP, Context, Decimal, Inexact

from tools.intervals import Arithmetic, Interval, whole_root

MAX_EXPONENT = 999_999_999
_LENGTH_LIMIT = 100_000_000
_ODD_FUNCTIONS = ("sin", "tan", "asin", "atan")
# e to this power is far past the range of exponents.
_OUT_OF_RANGE = 10**10

# An interval, and a power of ten to scale it by; None if the precision is too low to form one.
_Enclosure = tuple[Interval, int] | None


class RexxError(Exception):
    """The answer is an error. The argument is its number, such as `42.1`."""


def at_digits(digits: int) -> Context:
    """Decimal arithmetic that rounds half up, and whose exponents have room to spare."""
    return Context(digits, ROUND_HALF_UP, MIN_EMIN, MAX_EMAX)


EXACT = at_digits(MAX_PREC)
EXACT.traps[Inexact] = True


def split(x: Decimal) -> tuple[Decimal, int]:
    """A whole number that does not end in zero, and the power of ten that makes it `x`."""
    exponent = int(EXACT.normalize(x).as_tuple().exponent)
    return EXACT.normalize(EXACT.scaleb(x, -exponent)), exponent


def true_value(digits: int, function: str, *arguments: Decimal) -> Decimal:
    """The function at exactly these arguments, rounded to `digits`. May raise `RexxError`."""
    if function == "power":
        value = _signed_power(digits, *arguments)
    elif arguments and (known := _special_value(digits, function, *arguments)) is not None:
        value = at_digits(digits).plus(known)
    else:
        value = _narrow(digits, function, *arguments)
    if abs(value.adjusted()) > MAX_EXPONENT:
        raise RexxError("42.1" if value.adjusted() > 0 else "42.2")
    return value


def _special_value(digits: int, function: str, x: Decimal) -> Decimal | None:
    """Refuses a bad argument, and gives each value that is zero or might be a tie."""
    if function == "sqrt" and x < 0:
        raise RexxError("40.13")
    if function in ("ln", "log10") and x <= 0:
        raise RexxError("40.14")
    if function in ("asin", "acos") and x.copy_abs() > 1:
        raise RexxError("40")
    if function in ("sin", "cos", "tan") and x and x.adjusted() >= _LENGTH_LIMIT:
        raise RexxError("5")
    if x == 0 and function in ("sqrt", *_ODD_FUNCTIONS) or x == 1 and function in ("ln", "acos"):
        return Decimal(0)
    if function == "log10" and split(x)[0] == 1:
        return Decimal(x.adjusted())
    return _short_power(digits, x, Decimal("0.5")) if function == "sqrt" else None


def _signed_power(digits: int, x: Decimal, y: Decimal) -> Decimal:
    if y == 0:
        return Decimal(1)
    coefficient, exponent = split(y)
    if x == 0 and y < 0 or x < 0 and exponent < 0:
        raise RexxError("40")
    size = x.copy_abs()
    if size not in (0, 1):
        exact = _short_power(digits, size, y)
        size = at_digits(digits).plus(exact) if exact else _narrow(digits, "power", size, y)
    is_odd = exponent == 0 and coefficient.as_tuple().digits[-1] % 2 == 1
    return size.copy_sign(x) if is_odd else size


def _short_power(digits: int, x: Decimal, y: Decimal) -> Decimal | None:
    """The exact power of a positive `x`, or None only where it cannot be a tie.

    With y = p / q in lowest terms, the power is rational only if x is a q-th power. A coefficient
    of 1 gives no tie. Any other root is at least 2, which bounds q, and bounds p for a tie.
    """
    coefficient, exponent = split(x)
    if coefficient == 1 or abs(y.adjusted()) > 9:
        return None
    p, q = y.as_integer_ratio()
    if q > 4 * (coefficient.adjusted() + 1) or exponent % q:
        return None
    root = whole_root(coefficient, q)
    if root is None or abs(p) * max(root.adjusted(), 1) > 10 * (digits + 1):
        return None
    power = EXACT.scaleb(EXACT.power(root, abs(p)), exponent // q * abs(p))
    if p > 0:
        return power
    context = at_digits(digits + 1)
    reciprocal = context.divide(1, power)
    return None if context.flags[Inexact] else reciprocal


def _narrow(digits: int, function: str, *arguments: Decimal) -> Decimal:
    precision = digits + 20
    while True:
        arithmetic = Arithmetic(precision)
        enclosure = _enclose(arithmetic, precision, function, *arguments)
        if enclosure and not enclosure[0].holds_zero():
            low, high = map(at_digits(digits).plus, arithmetic.decimal_ends(enclosure[0]))
            if low == high:
                return EXACT.scaleb(low, enclosure[1])
        precision *= 2


def _enclose(on: Arithmetic, precision: int, function: str, *arguments: Decimal) -> _Enclosure:
    if function == "pi":
        return on.pi(), 0
    x = arguments[0]
    if function in _ODD_FUNCTIONS and x.adjusted() < -precision:
        # Each is x times a factor within x ** 2 of 1.
        coefficient, exponent = split(x)
        return on.multiply(on.number(coefficient), on.near_one()), exponent
    match function:
        case "sqrt":
            half = x.adjusted() // 2
            return on.monotonic("sqrt", on.number(EXACT.scaleb(x, -2 * half))), half
        case "exp":
            return _exp(on, on.number(x))
        case "ln":
            return _ln(on, x), 0
        case "log10":
            return on.divide(_ln(on, x), _ln_ten(on)), 0
        case "power":
            ln = _ln(on, x)
            return None if ln.holds_zero() else _exp(on, on.multiply(ln, on.number(arguments[1])))
        case "sin" | "cos":
            return on.wave(function, on.number(x)), 0
        case "tan":
            sin, cos = on.wave("sin", on.number(x)), on.wave("cos", on.number(x))
            return None if cos.holds_zero() else (on.divide(sin, cos), 0)
        case _:
            return on.monotonic(function, on.number(x)), 0


def _ln_ten(on: Arithmetic) -> Interval:
    return on.monotonic("log", on.number(10))


def _ln(on: Arithmetic, x: Decimal) -> Interval:
    tens = x.adjusted()
    rest = on.monotonic("log", on.number(EXACT.scaleb(x, -tens)))
    return on.add(rest, on.multiply(on.number(tens), _ln_ten(on)))


def _exp(on: Arithmetic, x: Interval) -> _Enclosure:
    if x.low > _OUT_OF_RANGE or x.high < -_OUT_OF_RANGE:
        raise RexxError("42.1" if x.low > 0 else "42.2")
    if float(x.high) - float(x.low) > 1:
        return None
    # Any whole number of tens would be right; this one keeps the rest small.
    tens = round(float(x.low) / 2.302585092994046)
    return on.monotonic("exp", on.add(x, on.multiply(on.number(-tens), _ln_ten(on)))), tens

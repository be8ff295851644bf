"""Random calls of the math functions, biased toward those that are hard to round."""

from collections.abc import Callable
from contextlib import suppress
from decimal import Decimal
from random import Random

from tools.true_values import EXACT, MAX_EXPONENT, RexxError, at_digits, true_value

# A function's name, and its arguments.
Call = tuple[str, *tuple[Decimal, ...]]

UNARY = ["sqrt", "exp", "ln", "log10", "sin", "cos", "tan", "asin", "acos", "atan"]
_ALPHABETS = ["0123456789"] * 6 + ["9", "09", "0001", "049"]


def call(random: Random, digits: int) -> Call:
    """A call whose arguments stay in range when they are rounded to `digits`."""
    family = random.choices(list(_FAMILIES), list(_FAMILIES.values()))[0]
    while True:
        # A family that inverts a function may stray from its domain.
        with suppress(RexxError):
            _, *arguments = drawn = family(random, digits)
            if all(abs(at_digits(digits).plus(x).adjusted()) <= MAX_EXPONENT for x in arguments):
                return drawn


def _number(random: Random, digits: int, exponent: int) -> Decimal:
    """A positive number whose first digit has this exponent. A few are longer than `digits`."""
    length = random.choice([1, 2, 3, random.randint(1, digits), digits, digits, digits + 2])
    rest = "".join(random.choices(random.choice(_ALPHABETS), k=length - 1))
    return Decimal(f"{random.choice('11234567899')}.{rest}E{exponent}")


def _signed(random: Random, x: Decimal) -> Decimal:
    return random.choice([x, x.copy_negate()])


def _nudged(random: Random, digits: int, x: Decimal) -> Decimal:
    """`x` rounded, or a neighbour of that."""
    context = at_digits(digits)
    step = random.choice([context.plus, context.plus, context.next_plus, context.next_minus])
    return step(context.plus(x)) if x else x


def _in_domain(random: Random, function: str, x: Decimal) -> Call:
    return function, x if function in ("sqrt", "ln", "log10") else _signed(random, x)


def _ordinary(random: Random, digits: int) -> Call:
    function = random.choice(UNARY)
    exponent = random.choice([-3, -2, -1, -1, -1] if function[0] == "a" else [-2, -1, 0, 0, 1, 2])
    exponent += random.randint(0, 3) if function == "atan" else 0
    return _in_domain(random, function, _number(random, digits, exponent))


def _ordinary_power(random: Random, digits: int) -> Call:
    x = _number(random, digits, random.choice([-1, 0, 0, 1, random.randint(-40, 40)]))
    if random.random() < 0.4:
        whole = random.randint(1, 10 ** random.randint(1, 8))
        return "power", _signed(random, x), _signed(random, Decimal(whole))
    return "power", x, _signed(random, _number(random, digits, random.randint(-3, 3)))


def _landmark(random: Random, digits: int) -> Call:
    """Values with a rule of their own, in and out of each domain."""
    landmarks = "0 0.00 1 1.000 2 0.5 3 10 0.1 1E20 1E-20 1E999999999 1E-999999999"
    x, y = (_signed(random, Decimal(random.choice(landmarks.split()))) for _ in range(2))
    return ("power", x, y) if random.random() < 0.5 else (random.choice(UNARY), x)


def _any_exponent(random: Random, digits: int) -> Call:
    function = random.choice([*UNARY, "power"])
    sizes = [40, 3 * digits, 10 ** random.randint(2, 8), MAX_EXPONENT]
    size = random.choice([random.randint(0, random.choice(sizes))] * 4 + [MAX_EXPONENT])
    exponent = -size if function in ("exp", "asin", "acos") else random.choice([size, -size])
    if function in ("sin", "cos", "tan") and exponent > 0:
        exponent %= 2000
    x = _number(random, digits, exponent)
    if function == "power":
        return "power", x, _signed(random, _number(random, digits, random.randint(-12, 0)))
    return _in_domain(random, function, x)


def _series_term(random: Random, digits: int) -> Decimal:
    """A short number, one of whose low powers ends about where a result is rounded."""
    coefficient = random.choice([1, 1, 2, 3, 5, 5, 6, 15, 25, random.randint(1, 999)])
    places = digits // random.choice([1, 1, 2, 2, 3, 4]) + random.randint(-1, 2)
    return Decimal(f"{coefficient}E{-places}")


def _near_zero(random: Random, digits: int) -> Call:
    function = random.choice(["exp", "exp", "sin", "cos", "cos", "tan", "asin", "acos", "atan"])
    small = _number(random, digits, -random.randint(1, digits + 3))
    return function, _signed(random, random.choice([small] + [_series_term(random, digits)] * 2))


def _near_one(random: Random, digits: int) -> Call:
    function = random.choice(["sqrt", "ln", "ln", "log10", "asin", "acos", "atan", *["power"] * 3])
    small = _number(random, digits, -random.randint(1, digits))
    gap = random.choice([small, _series_term(random, digits)])
    if function in ("asin", "acos"):
        return function, _signed(random, at_digits(digits).subtract(1, gap))
    x = at_digits(digits).add(1, _signed(random, gap))
    if function != "power":
        return function, x
    large = _number(random, digits, random.randint(-3, 9) - gap.adjusted())
    plain = Decimal(random.choice(["0.5", "1.5", "0.25", "0.1", "1", "2", "3", "5"]))
    return "power", x, _signed(random, random.choice([large, plain]))


def _near_right_angles(random: Random, digits: int) -> Call:
    """A multiple of π/4 to some of the digits, or to all."""
    count = random.randint(1, random.choice([4, 8, 100, 10 ** random.randint(1, digits)]))
    angle = EXACT.multiply(true_value(digits + 5, "pi"), EXACT.divide(count, random.choice([2, 4])))
    length = random.choice([digits, digits, random.randint(1, digits), digits // 2 + 1])
    return random.choice(["sin", "cos", "tan"]), _signed(random, _nudged(random, length, angle))


def _huge_near_right_angles(random: Random, digits: int) -> Call:
    """Continued fractions find the coefficient that comes closest, at a given exponent."""
    exponent = random.randint(-digits, random.choice([0, 30, 400]))
    precision = 3 * digits + abs(exponent) + 20
    top, bottom = true_value(precision, "pi").as_integer_ratio()
    # Right angles in one unit of the last place.
    right_angles, units = 2 * bottom * 10 ** max(exponent, 0), top * 10 ** max(-exponent, 0)
    right_angles %= units
    earlier, best, bound = 0, 1, 10**digits
    while right_angles and (better := units // right_angles * best + earlier) < bound:
        earlier, best, units, right_angles = best, better, right_angles, units % right_angles
    x = EXACT.scaleb(best, exponent)
    return random.choice(["sin", "cos", "tan"]), _signed(random, x)


def _near_range_ends(random: Random, digits: int) -> Call:
    tens = random.choice([MAX_EXPONENT + 1, -MAX_EXPONENT]) + random.choice([0, 0, 0, 1, -1])
    ln_end = true_value(digits + 5, "ln", Decimal(f"1E{tens}"))
    if random.random() < 0.4:
        return "exp", _nudged(random, digits, ln_end)
    base = Decimal(random.choice(["2", "10", "0.1", "0.3", "7E5", "1E1000", "4E-999999990"]))
    y = at_digits(digits + 5).divide(ln_end, true_value(digits + 5, "ln", base))
    return "power", base, _nudged(random, digits, y)


def _exact(random: Random, digits: int) -> Call:
    """A perfect power or a neighbour, often raised so that the result is a tie."""
    degree = random.choice([1, 2, 2, 2, 4, 5, 8, 10, 16, 25])
    numerator = random.choice([1, 1, 2, 3, degree + 1, degree + 2, 2 * degree + 1, 7])
    length = max(1, min(-(-(digits + 1) // numerator), digits // degree))
    root = random.choice([random.randrange(10 ** (length - 1)) * 10 + 5, random.randint(2, 99)])
    if random.random() < 0.3:
        # 5 ** n has about 0.7 n digits, and so has 2 ** -n.
        root, sign = random.choice([(5, 1), (2, -1)])
        numerator = sign * (int(digits / 0.69897) + random.randint(0, 2))
    tens = random.choice([0, -1, -length, random.randint(-30, 30)])
    x = EXACT.power(EXACT.scaleb(root, tens), degree)
    x = _nudged(random, digits, x) if random.random() < 0.3 else x
    if (numerator, degree) == (1, 2):
        return "sqrt", x
    return "power", x, EXACT.divide(random.choice([numerator] * 4 + [-numerator]), degree)


def _near_powers_of_ten(random: Random, digits: int) -> Call:
    tie = random.randrange(10 ** min(digits, 8)) * 10 + 5
    x = Decimal(f"1E{random.choice('+-')}{random.choice([tie, tie, random.randrange(40)])}")
    return random.choice(["log10", "log10", "sqrt", "ln"]), _nudged(random, digits, x)


def _root_near_midpoint(random: Random, digits: int) -> Call:
    """The root of k (k + 1) is just under k + 1/2, and this k makes half its digits zeros."""
    places = digits - random.randint(0, 1)
    k = 5**places * pow(5**places, -1, 2**places)
    k = random.choice([k - 1, 10**places - k]) + (digits - places) * 10**places
    return "sqrt", EXACT.normalize(EXACT.scaleb(k * (k + 1), 2 * random.randint(-digits - 9, 9)))


def _midpoint(digits: int, function: str, *arguments: Decimal) -> Decimal:
    """A boundary of rounding beside the function's value."""
    value = true_value(digits, function, *arguments)
    return EXACT.add(value, Decimal(f"5E{value.adjusted() - digits}"))


def _inverse_of_midpoint(random: Random, digits: int) -> Call:
    """Where a function is flat, rounding the argument hardly moves it from the midpoint."""
    places = random.randint(1, digits)
    small = _signed(random, _number(random, digits, -places))
    root_small = _number(random, digits, -(places + 1) // 2)
    vast = _number(random, digits, random.randint(-MAX_EXPONENT, MAX_EXPONENT))
    function, start, inverse = random.choice(
        [
            ("exp", small, "ln"),
            ("ln", vast, "exp"),
            ("log10", vast, "power"),
            ("sin", EXACT.add(true_value(digits, "acos", Decimal(0)), root_small), "asin"),
            ("cos", root_small, "acos"),
            ("acos", small, "cos"),
            ("atan", _number(random, digits, places - 1), "tan"),
        ]
    )
    base = [Decimal(10)] if function == "log10" else []
    x = true_value(digits, inverse, *base, _midpoint(digits, function, start))
    return function, _nudged(random, digits, x)


def _power_near_midpoint(random: Random, digits: int) -> Call:
    x = at_digits(digits).plus(_number(random, digits, random.choice([-2, 1, 1, 9, 1000])))
    start = _signed(random, _number(random, digits, -random.randint(1, digits + 1)))
    ln_midpoint = true_value(digits + 5, "ln", _midpoint(digits, "power", x, start))
    y = at_digits(digits).divide(ln_midpoint, true_value(digits + 5, "ln", x))
    return "power", x, _nudged(random, digits, y)


def _odd_near_midpoint(random: Random, digits: int) -> Call:
    """These are x and about a multiple of x ** 3; solves for an excess that ends in a half."""
    function = random.choice(["sin", "tan", "asin", "atan"])
    wide = at_digits(2 * digits + 10)
    x = _number(random, digits, -random.randint(digits // 4 + 1, digits // 2 + 1))
    target = EXACT.subtract(_midpoint(digits, function, x), at_digits(digits).plus(x))
    for _ in range(3):
        excess = wide.subtract(true_value(wide.prec, function, x), x)
        ratio = wide.divide(target, excess).copy_abs()
        x = wide.multiply(x, true_value(wide.prec, "power", ratio, wide.divide(1, 3)))
    return function, _signed(random, _nudged(random, digits, x))


# Each family, and how often it is drawn.
_FAMILIES: dict[Callable[[Random, int], Call], int] = {
    _ordinary: 12,
    _ordinary_power: 4,
    _landmark: 4,
    _any_exponent: 8,
    _near_zero: 10,
    _near_one: 10,
    _near_right_angles: 5,
    _huge_near_right_angles: 3,
    _near_range_ends: 3,
    _exact: 8,
    _near_powers_of_ten: 2,
    _root_near_midpoint: 1,
    _inverse_of_midpoint: 12,
    _power_near_midpoint: 3,
    _odd_near_midpoint: 4,
}

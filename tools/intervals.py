"""Intervals that are sure to hold a real number, by MPFR's directed rounding."""

from dataclasses import dataclass
from decimal import Decimal

import gmpy2  # type: ignore[import-untyped]


@dataclass(frozen=True)
class Interval:
    """The reals from `low` to `high`."""

    low: gmpy2.mpfr
    high: gmpy2.mpfr

    def holds_zero(self) -> bool:
        """Whether the sign is in doubt."""
        return bool(self.low <= 0 <= self.high)


class Arithmetic:
    """Operations at one precision, each rounded outward.

    gmpy2 stops at binary exponents of 2 ** 30, short of REXX's range. An end past that becomes
    zero or infinite, so the interval is wide but still true.
    """

    def __init__(self, digits: int) -> None:
        self._digits = digits
        bits = digits * 10 // 3 + 10
        self._down = gmpy2.context(precision=bits, round=gmpy2.RoundDown)
        self._up = gmpy2.context(precision=bits, round=gmpy2.RoundUp)

    def number(self, value: Decimal | int) -> Interval:
        """Encloses a decimal number."""
        low, high = (gmpy2.mpfr(str(value), context=way) for way in (self._down, self._up))
        return Interval(low, high)

    def pi(self) -> Interval:
        """Encloses π."""
        return Interval(self._down.const_pi(), self._up.const_pi())

    def near_one(self) -> Interval:
        """Holds all that differs from 1 only past the precision."""
        return self._widened(self.number(1), self._up.exp10(-self._digits))

    def add(self, x: Interval, y: Interval) -> Interval:
        """Encloses each sum."""
        return Interval(self._down.add(x.low, y.low), self._up.add(x.high, y.high))

    def multiply(self, x: Interval, y: Interval) -> Interval:
        """Encloses each product. Zero must not meet an infinite end."""
        return self._at_corners("mul", x, y)

    def divide(self, x: Interval, y: Interval) -> Interval:
        """Encloses each quotient. The divisor must not hold zero."""
        return self._at_corners("div", x, y)

    def monotonic(self, function: str, x: Interval) -> Interval:
        """Encloses a function of MPFR's that only rises or only falls on `x`."""
        first, last = (x.high, x.low) if function == "acos" else (x.low, x.high)
        return Interval(getattr(self._down, function)(first), getattr(self._up, function)(last))

    def wave(self, function: str, x: Interval) -> Interval:
        """Encloses `sin` or `cos`, whose slope is at most 1."""
        at_low = Interval(getattr(self._down, function)(x.low), getattr(self._up, function)(x.low))
        return self._widened(at_low, self._up.sub(x.high, x.low))

    def decimal_ends(self, x: Interval) -> tuple[Decimal, Decimal]:
        """Decimal numbers on either side of a finite interval that does not hold zero."""
        places = self._digits - gmpy2.get_exp(x.low) * 30103 // 100000
        scaled = self.multiply(x, self.number(Decimal(f"1E{places}")))
        # Conversion cuts toward zero or rounds to nearest; either way it is off by less than 1.
        low, high = gmpy2.mpz(scaled.low) - 1, gmpy2.mpz(scaled.high) + 1
        return Decimal(f"{low}E{-places}"), Decimal(f"{high}E{-places}")

    def _widened(self, x: Interval, by: gmpy2.mpfr) -> Interval:
        return Interval(self._down.sub(x.low, by), self._up.add(x.high, by))

    def _at_corners(self, operation: str, x: Interval, y: Interval) -> Interval:
        corners = [(left, right) for left in (x.low, x.high) for right in (y.low, y.high)]
        return Interval(
            min(getattr(self._down, operation)(*corner) for corner in corners),
            max(getattr(self._up, operation)(*corner) for corner in corners),
        )


def whole_root(number: Decimal, degree: int) -> Decimal | None:
    """The root of a positive whole number, if that is whole too."""
    root, is_exact = gmpy2.iroot(gmpy2.mpz(f"{number:f}"), degree)
    return Decimal(str(root)) if is_exact else None

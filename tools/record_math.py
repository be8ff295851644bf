"""Holds the math functions to MPFR: `python3 -m tools.record_math --help`."""

import subprocess
import sys
from argparse import ArgumentParser
from collections.abc import Iterator
from decimal import Decimal
from random import Random

from tools import math_cases
from tools.true_values import EXACT, RexxError, at_digits, split, true_value

# Low DIGITS, where ties are dense, and those around whole limbs of 16 digits.
_DIGITS = [1, 2, 3, 4, 5, 7, 9, 9, 12, 15, 16, 17, 18, 19, 20, 31, 32, 33, 38, 48, 50, 64, 65, 100]
_LONG_DIGITS = [255, 256, 257, 600, 1000, 1025, 2500, 4096, 10_000, 30_001, 100_000]
_CASES_PER_SETTINGS = 50
_SECONDS_PER_SETTINGS = 60
# `tests/long_math/main.rs` abridges with the same two.
_SHOWN_LENGTH = 20
_PRIME = 2**61 - 1


def answer(dialect: str, digits: int, function: str, *arguments: Decimal) -> str:
    """What a call prints in `classic` or `ansi`, or its error."""
    try:
        value = true_value(digits, function, *map(at_digits(digits).plus, arguments))
    except RexxError as error:
        return f"error {error}"
    if not value:
        return "0"
    is_small = value.adjusted() < -6 if dialect == "ansi" else -split(value)[1] > 2 * digits
    return format(EXACT.normalize(value), "E" if is_small or value.adjusted() >= digits else "f")


def _golden_sections(random: Random, count: int, most_digits: int | None) -> Iterator[list[str]]:
    """Golden files, each for one choice of settings."""
    for index in range(-(-count // _CASES_PER_SETTINGS)):
        dialect = random.choice(["classic", "classic", "ansi"])
        listed = _DIGITS[index % len(_DIGITS)]
        digits = round(most_digits ** random.random()) if most_digits else listed
        lines = [f"dialect {dialect}", f"numeric digits; numeric digits {digits}"]
        calls = (math_cases.call(random, digits) for _ in range(_CASES_PER_SETTINGS - 1))
        for function, *arguments in [("pi",), *calls]:
            # In quotes, a minus sign is no operator that would round the argument first.
            texts = ", ".join(f"'{x}'" if x.is_signed() else str(x) for x in arguments)
            lines.append(f"{function}({texts}) -> {answer(dialect, digits, function, *arguments)}")
        yield lines


def _long_calls(random: Random, digits: int) -> Iterator[tuple[str, list[tuple[str, Decimal]]]]:
    """Functions with arguments, each a short expression and its value."""
    context = at_digits(digits)
    pi = true_value(digits, "pi")

    def literal(text: str) -> tuple[str, Decimal]:
        return text, Decimal(text)

    def quotient() -> tuple[str, Decimal]:
        top, bottom = random.randint(1, 9000), random.choice([9001, 9973, 99991])
        return f"{top}/{bottom}", context.divide(top, bottom)

    def beside_one(gap: str) -> tuple[str, Decimal]:
        return f"1{gap}", context.add(1, Decimal(gap))

    yield "pi", []
    for function in math_cases.UNARY:
        yield function, [quotient()]
        yield function, [literal(random.choice(["0.5", "0.3", "0.75", "0.999", "0.0123"]))]
    yield "power", [quotient(), quotient()]
    yield "power", [literal("2"), literal("-1.25")]
    yield "power", [literal("2"), literal(f"-{int(digits / 0.69897) + 1}")]
    yield "power", [beside_one(f"+1E-{digits - 1}"), literal(f"1E{digits}")]
    yield "sin", [("pi()", pi)]
    yield "tan", [("pi()/2", context.divide(pi, 2))]
    yield "cos", [literal(f"1E{digits}")]
    yield "cos", [literal(f"1E-{digits // 2}")]
    yield "sin", [literal(f"3E-{digits // 2}")]
    yield "exp", [literal(f"5E-{digits}")]
    yield "exp", [literal(f"-5E-{digits + 1}")]
    yield "exp", [literal("2302585092")]
    yield "exp", [("ln(7)", true_value(digits, "ln", Decimal(7)))]
    yield "ln", [beside_one(f"+3E-{digits - 1}")]
    yield "ln", [literal("7E-999999999")]
    yield "sqrt", [beside_one(f"+1E-{digits - 1}")]
    yield "acos", [beside_one(f"-1E-{digits - 1}")]
    yield "atan", [literal(f"1E{digits // 3}")]


def _abridged(text: str) -> str:
    if len(text) <= 3 * _SHOWN_LENGTH:
        return text
    checksum = int.from_bytes(text.encode()) % _PRIME
    return f"{text[:_SHOWN_LENGTH]}...{text[-_SHOWN_LENGTH:]} {len(text)} {checksum}"


def _long_lines(random: Random) -> Iterator[str]:
    for digits in _LONG_DIGITS:
        for function, arguments in _long_calls(random, digits):
            expected = answer("classic", digits, function, *(value for _, value in arguments))
            texts = ", ".join(text for text, _ in arguments)
            yield f"{digits} {function}({texts}) -> {_abridged(expected)}"


def _passes(rexxcalc: str, lines: list[str]) -> bool:
    """Checks one section, and prints what went wrong."""
    text = "\n".join(lines) + "\n"
    try:
        done = subprocess.run(
            [rexxcalc, "check", "-"],
            input=text,
            text=True,
            capture_output=True,
            timeout=_SECONDS_PER_SETTINGS,
            check=False,
        )
    except subprocess.TimeoutExpired:
        print(f"/* These took too long. */\n{text}", flush=True)
        return False
    if done.returncode:
        print(*lines[:2], done.stdout + done.stderr, sep="\n", flush=True)
    return done.returncode == 0


def main() -> None:
    """Prints the cases that the command line asks for, or checks them."""
    parser = ArgumentParser(description="Print random cases with MPFR's answers, or check them.")
    parser.add_argument("--count", type=int, default=4800)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--most-digits", type=int, help="draw each DIGITS from 1 to this")
    mode = parser.add_mutually_exclusive_group()
    mode.add_argument("--long", action="store_true", help="print long results instead, abridged")
    mode.add_argument("--check", metavar="REXXCALC", help="run the cases through this command")
    options = parser.parse_args()
    random = Random(options.seed)
    sections = _golden_sections(random, options.count, options.most_digits)
    if options.long:
        print(*_long_lines(random), sep="\n")
    elif options.check:
        verdicts = [_passes(options.check, lines) for lines in sections]
        print(f"{sum(verdicts)} of {len(verdicts)} sets of {_CASES_PER_SETTINGS} cases passed")
        sys.exit(not all(verdicts))
    else:
        print("/* Results of MPFR. */", *("\n".join(lines) for lines in sections), sep="\n\n")


if __name__ == "__main__":
    main()

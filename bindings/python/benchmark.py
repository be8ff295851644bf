"""Times rexx_decimal beside `decimal`, and prints the median of five ratios for each job.

Both do the same work on the same seeded operands, in turns, and their results are compared.
"""

import decimal
import timeit
from collections.abc import Callable, Iterator
from decimal import Decimal
from random import Random
from statistics import median
from typing import Any, NamedTuple

import pyarrow as pa

import rexx_decimal as rx

RUNS = 5
PASSES = 3
ROWS = 1_000_000
FORMULA = "price * count * (1 + rate / 100) - 0.25"


class Job(NamedTuple):
    title: str
    digits: int
    ours: Callable[[], Any]
    theirs: Callable[[], Any]
    operations: int
    calls: int = 1


def full(random: Random, digits: int) -> str:
    return f"{random.randrange(1, 10)}.{''.join(random.choices('0123456789', k=digits - 1))}"


def operations(title: str, digits: int, symbols: list[str], texts: list[str]) -> Iterator[Job]:
    for symbol in symbols:
        # Compiled from text, so that the operator stands in the loop with no call around it.
        loop = eval(f"lambda xs, ys: lambda: [x {symbol} y for x, y in zip(xs, ys)]")
        ours, theirs = (
            loop([kind(text) for text in texts[::2]], [kind(text) for text in texts[1::2]])
            for kind in (rx.Number, Decimal)
        )
        yield Job(f"`x {symbol} y` on {title}", digits, ours, theirs, len(texts) // 2, calls=50)


def by_decimal(price: Any, count: Any, rate: Any) -> list[Decimal]:
    one, hundred, fee = Decimal(1), Decimal(100), Decimal("0.25")
    return [p * c * (one + r / hundred) - fee for p, c, r in zip(price, count, rate, strict=True)]


def formulas(random: Random) -> Iterator[Job]:
    apply = rx.Formula(FORMULA, rx.Context()).apply
    price = [Decimal(random.randrange(100, 100_000)).scaleb(-2) for _ in range(ROWS)]
    count = [random.randrange(1, 100) for _ in range(ROWS)]
    rate = [Decimal(random.randrange(1, 250)).scaleb(-1) for _ in range(ROWS)]

    def job(title: str, columns: list[Any], theirs: Callable[[], Any]) -> Job:
        named = dict(zip(("price", "count", "rate"), columns, strict=True))
        return Job(f"a formula on {title}", 9, lambda: apply(**named), theirs, ROWS)

    arrays = [pa.array(column) for column in (price, count, rate)]
    yield job(
        "Arrow arrays",
        arrays,
        lambda: pa.array(map(str, by_decimal(*(array.to_pylist() for array in arrays)))),
    )
    decimals: list[list[Any]] = [price, count, rate]
    texts = [list(map(str, column)) for column in decimals]
    yield job("lists of `str`", texts, lambda: by_decimal(*(map(Decimal, text) for text in texts)))
    ready = [price, list(map(Decimal, count)), rate]
    numbers = [list(map(rx.Number, column)) for column in decimals]
    yield job("lists of each one's own numbers", numbers, lambda: by_decimal(*ready))
    yield job("lists of `Decimal`", ready, lambda: by_decimal(*ready))


def check(job: Job) -> None:
    """REXX rounds a sum from its larger term, so allow for that term's last digit."""
    for ours, theirs in zip(job.ours(), job.theirs(), strict=True):
        a, b = (Decimal(int(x) if isinstance(x, bool) else str(x)) for x in (ours, theirs))
        if abs(a - b) > (abs(b) + 10).scaleb(1 - job.digits):
            raise SystemExit(f"{job.title}: {a} differs from {b}")


def measure(job: Job) -> str:
    rx.setcontext(rx.Context(digits=job.digits))
    decimal.setcontext(decimal.Context(prec=job.digits, rounding=decimal.ROUND_HALF_UP))
    check(job)
    runs = []
    for _ in range(RUNS):
        passes = [
            [timeit.timeit(work, number=job.calls) for work in (job.ours, job.theirs)]
            for _ in range(PASSES)
        ]
        runs.append(
            [min(times) / job.calls / job.operations for times in zip(*passes, strict=True)]
        )
    ours, theirs = (median(times) * 1e9 for times in zip(*runs, strict=True))
    ratio = median(theirs / ours for ours, theirs in runs)
    return f"| {job.title} | {ours:,.0f} ns | {theirs:,.0f} ns | {ratio:.2f} |"


def main() -> None:
    random = Random(1)
    print("| Job | Ours | `decimal` | Ratio |\n|---|--:|--:|--:|")
    symbols = ["+", "-", "*", "/", "//", "%", "<"]
    money = [str(Decimal(random.randrange(100, 100_000)).scaleb(-2)) for _ in range(2000)]
    for jobs in (
        operations("money", 9, symbols, money),
        operations("9 digits", 9, symbols, [full(random, 9) for _ in range(2000)]),
        operations("10,000 digits", 10_000, ["*"], [full(random, 10_000) for _ in range(4)]),
        formulas(random),
    ):
        for job in jobs:
            print(measure(job), flush=True)


if __name__ == "__main__":
    main()

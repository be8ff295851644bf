"""Prints a golden file of random calls of the functions, with Regina's answers.

python3 -m tools.regina_functions SEED COUNT
"""

import argparse
from collections.abc import Callable
from decimal import Decimal, InvalidOperation
from random import Random

from tools.regina import Case, Settings, golden

_ALPHABETS = ["0123456789"] * 3 + ["09", "9", "459", "05", "49"]
_ODD_NUMBERS = [
    "",
    " ",
    "x",
    "1e",
    ".",
    "--1",
    "1 2",
    " - 1.50 ",
    "+7",
    "-0",
    "0.00",
    "0E5",
]
_ODD_NUMBERS += ["1E1000000000", "10E999999999", "1E-1000000000", "0.1E1000000000"]
_ODD_COUNTS = [
    "-1",
    "1.5",
    "x",
    "",
    "2.0",
    " .3E1 ",
    "1E1",
    "2.0000000001",
    "12345678901",
]
_WORDS = [
    "",
    " ",
    "abc",
    "ABC",
    "aB",
    "a1",
    "a b",
    "a.b",
    "?!_",
    "#@$",
    "1e+3",
    "1e+",
    "a-b",
]


class Calls:
    """Makes calls whose arguments lie near the edges that DIGITS sets."""

    def __init__(self, random: Random, digits: int) -> None:
        self._random = random
        self._digits = digits

    def any(self) -> str:
        """A call of any function, now and then with an argument too few or too many."""
        makers: dict[str, Callable[[], list[str | None]]] = {
            "abs": lambda: [self._number()],
            "sign": lambda: [self._number()],
            "max": self._rivals,
            "min": self._rivals,
            "trunc": self._trunc,
            "format": self._format,
            "datatype": self._datatype,
            "d2x": lambda: [self._integer(), self._count(0.6, 12)],
            "d2c": lambda: [self._integer(), self._count(0.6, 6)],
            "x2d": lambda: [self._hexadecimal(), self._count(0.5, 10)],
            "c2d": lambda: [self._text("09az!~ ", 7), self._count(0.5, 8)],
            "c2x": lambda: [self._text("09az!~ ", 7)],
            "x2c": lambda: [self._hexadecimal()],
            "x2b": lambda: [self._hexadecimal()],
            "b2x": lambda: [self._binary()],
        }
        name = self._random.choice([*makers, *makers, *["format"] * 8, "digits", "fuzz", "form"])
        arguments = makers.get(name, list)()
        while arguments and arguments[-1] is None:
            arguments.pop()
        if self._chance(0.02):
            arguments = self._random.choice([[], [*arguments, "1"], [*arguments, None]])
        call = f"{name}({','.join('' if text is None else repr(text) for text in arguments)})"
        return f"c2x({call})" if name.endswith("2c") else call

    def _chance(self, odds: float) -> bool:
        return self._random.random() < odds

    def _text(self, alphabet: str, longest: int) -> str:
        return "".join(self._random.choices(alphabet, k=self._random.randint(0, longest)))

    def _figures(self) -> str:
        length = self._random.choice([1, 2, 3, *(self._digits + n for n in (-1, 0, 1, 2, 3, 6))])
        return "".join(self._random.choices(self._random.choice(_ALPHABETS), k=length))

    def _number(self) -> str:
        if self._chance(0.05):
            return self._random.choice(_ODD_NUMBERS)
        text = self._figures()
        if self._chance(0.45):
            point = self._random.randint(0, len(text))
            text = f"{text[:point]}.{text[point:]}"
        elif self._chance(0.35):
            text = "0." + "0" * self._random.randint(0, 8) + text
        if self._chance(0.25):
            text += f"E{self._random.randint(-12, 12)}"
        return "-" * self._chance(0.3) + text

    def _integer(self) -> str:
        return self._number() if self._chance(0.3) else "-" * self._chance(0.3) + self._figures()

    def _count(self, odds: float, largest: int) -> str | None:
        if not self._chance(odds):
            return None
        if self._chance(0.05):
            return self._random.choice(_ODD_COUNTS)
        return str(self._random.randint(0, largest))

    def _hexadecimal(self) -> str:
        if self._chance(0.1):
            return f"{int(self._figures()) * 10 ** self._random.randint(0, 4):X}"
        stray = self._random.choice(["", "", "    ", "G"])
        return self._text("0123456789ABCDEFabcf08F" + stray, 12)

    def _binary(self) -> str:
        return self._text("010101" + self._random.choice(["", "", " ", "2"]), 14)

    def _rivals(self) -> list[str | None]:
        first = self._number()
        rivals = [self._number(), first + "0", first[:-1] + "5", self._number()]
        # A digit more in an exponent would make no close rival.
        rivals = rivals[::3] if "E" in first else rivals
        return [first, *self._random.choices(rivals, k=self._random.randint(0, 3))]

    def _trunc(self) -> list[str | None]:
        while True:
            number, places = self._number(), self._count(0.7, 11)
            if not _overruns_buffer(number, places):
                return [number, places]

    def _format(self) -> list[str | None]:
        counts = [(0.3, 13), (0.6, 8), (0.4, 3), (0.4, self._random.choice([2, 20]))]
        return [
            self._number(),
            *(self._count(odds, largest) for odds, largest in counts),
        ]

    def _datatype(self) -> list[str | None]:
        texts = [self._number(), self._integer(), self._hexadecimal(), self._binary()]
        option = self._random.choice([*"ABLMNSUWWWXnw9C", "", "whole", None, None])
        return [self._random.choice([*texts, self._random.choice(_WORDS)]), option]


def _overruns_buffer(number: str, places: str | None) -> bool:
    """Whether Regina's TRUNC would write so many zeros that it may spoil its own memory."""
    try:
        wanted = Decimal(places or 0)
        return 0 < wanted < -Decimal(number).adjusted() - 3
    except InvalidOperation:
        return False


def _case(random: Random) -> Case:
    settings = Settings(
        digits=random.choice([3, 5, 9, 9, 12, 20, 45]),
        fuzz=random.choice([0, 0, 0, 1]),
        form=random.choice(["scientific"] * 3 + ["engineering"]),
    )
    return Case(settings, Calls(random, settings.digits).any())


def main() -> None:
    """Reads the command line, and prints the file."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("seed", type=int)
    parser.add_argument("count", type=int)
    options = parser.parse_args()
    random = Random(options.seed)
    for line in golden(_case(random) for _ in range(options.count)):
        print(line)


if __name__ == "__main__":
    main()

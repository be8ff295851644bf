"""Prints a golden file of random calls of the string functions, with Regina's answers.

python3 -m tools.regina_strings SEED COUNT
"""

import argparse
from random import Random

from tools.regina import Case, Settings, golden

# A letter for each argument, in capitals if it is required: Text, a Needle to find in it, a Whole
# number, a single Character, an Option.
_SIGNATURES = {
    "abbrev": "TNw",
    "bitand": "Ttc",
    "bitor": "Ttc",
    "bitxor": "Ttc",
    "center": "TWc",
    "centre": "TWc",
    "changestr": "NTN",
    "compare": "TNc",
    "copies": "TW",
    "countstr": "NT",
    "delstr": "TWw",
    "delword": "TWw",
    "insert": "TTwwc",
    "justify": "TWc",
    "lastpos": "NTw",
    "left": "TWc",
    "length": "T",
    "lower": "Twwc",
    "overlay": "TTwwc",
    "pos": "NTw",
    "reverse": "T",
    "right": "TWc",
    "space": "Twc",
    "strip": "Toc",
    "substr": "TWwc",
    "subword": "TWw",
    "translate": "Tttc",
    "upper": "Twwc",
    "verify": "TNow",
    "word": "TW",
    "wordindex": "TW",
    "wordlength": "TW",
    "wordpos": "NTw",
    "words": "T",
    "xrange": "cc",
}
_ALPHABETS = [b"ab", b"ab  ", b"aAbB ", b"abcXYZ019.  ", b"ab \t", b"a \t\n\v\f\r"]
_ALPHABETS += [b"az@[`{ \x00\x01\x1f\x7f\x85\xa0\xc9\xe9\xff"]
_NUMBERS = ["12", "1.50", "(2**20)", "(-1/3)", "(1E20*1)", "(0*1)", "007"]
_ODD_WHOLES = ["0", "0", "-1", "1.5", "'x'", "''", "2.0", "' .3E1 '", "(1+1)", "'-0'"]
_ODD_WHOLES += ["2.0000000001", "12345678901", "'+2'"]
_OPTIONS = {"strip": [*"BLTblt", "Leading"], "verify": [*"MNmn", "Match"]}


def _literal(text: bytes) -> str:
    is_plain = all(32 <= byte < 127 for byte in text)
    return f"'{text.decode()}'" if is_plain else f"'{text.hex()}'x"


class Call:
    """One random call. Its strings share a few characters, so that searches find something."""

    def __init__(self, random: Random) -> None:
        self._random = random
        self._name = random.choice(list(_SIGNATURES))
        self._alphabet = random.choice(_ALPHABETS)
        self._subject = self._bytes(random.choice([3, 8, 16, 16, 40, 90]))

    def source(self) -> str:
        """The call as an expression."""
        kinds = _SIGNATURES[self._name] + ("w" if self._chance(0.02) else "")
        subject = kinds.find("T")
        arguments = [
            ""
            if self._chance(0.01 if kind.isupper() else 0.35)
            else self._argument(kind.lower(), is_subject=index == subject)
            for index, kind in enumerate(kinds)
        ]
        if self._spoils_memory(arguments):
            return Call(self._random).source()
        listed = ",".join(arguments)
        return f"{self._name}({listed if self._chance(0.1) else listed.rstrip(',')})"

    def _spoils_memory(self, arguments: list[str]) -> bool:
        """Whether Regina would write past its result, or copy a byte from past its argument."""
        if self._name == "justify":
            return len(self._subject.split()) == 1 and self._subject[-1:].isspace()
        if self._name in ("upper", "lower"):
            # The result gets room only for the part to change, or for eight bytes.
            count = int(arguments[2]) if arguments[2].isdigit() else 0
            length = 30 if arguments[0] in _NUMBERS else len(self._subject)
            return any(arguments[1:3]) and length > max(count, 8)
        return False

    def _argument(self, kind: str, *, is_subject: bool) -> str:
        random = self._random
        match kind:
            case "t" if self._chance(0.06):
                return random.choice(_NUMBERS)
            case "t":
                return _literal(self._subject if is_subject else self._bytes(10))
            case "n" if self._chance(0.7):
                start = random.choice([0, random.randint(0, len(self._subject))])
                length = random.choice([1, 1, 2, 3, 5, 40])
                return _literal(self._subject[start : start + length])
            case "n":
                return _literal(self._bytes(3))
            case "w" if self._chance(0.1):
                return random.choice(_ODD_WHOLES)
            case "w":
                return str(random.randint(1, random.choice([2, 4, 4, 12, 40])))
            case "c" if self._chance(0.06):
                return random.choice(["''", "'ab'", "(1+1)", "10"])
            case "c":
                return _literal(bytes([random.choice(self._alphabet + b"* ")]))
            case _ if self._chance(0.1):
                return random.choice(["''", "'x'", "' L'", "1"])
            case _:
                return f"'{random.choice(_OPTIONS[self._name])}'"

    def _bytes(self, most: int) -> bytes:
        length = self._random.randint(0, most)
        return bytes(self._random.choices(self._alphabet, k=length))

    def _chance(self, odds: float) -> bool:
        return self._random.random() < odds


def _case(random: Random) -> Case:
    return Case(Settings(digits=random.choice([1, 9, 9, 20])), Call(random).source())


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

"""Random cases for the operators, biased toward edges."""

from random import Random

from tools.regina import Case, Settings

_ARITHMETIC = ["+", "-", "*", "/", "%", "//", "**"]
_COMPARISONS = ["=", "\\=", "<", "<=", ">", ">="]
_OTHERS = ["==", "<<", "&", "|", "&&", "||"]
_ALPHABETS = ["0123456789"] * 4 + ["9", "09", "0001", "45", "049", "9995"]
_MAX_EXPONENT = 999_999_999


def settings(random: Random) -> Settings:
    """Mostly a low DIGITS, where edges are dense, or one at which the library changes width."""
    digits = random.choice([3, 4, 5, 6, 7, 9, 9, 9, 12, 16, 17, 18, 19, 20, 37, 38, 50, 100, 300])
    fuzz = random.choice([0, 0, 0, 0, 1, 2, digits - 1])
    return Settings(digits, fuzz, random.choice(["scientific", "scientific", "engineering"]))


def operation(random: Random, at: Settings) -> Case:
    """One operator with its operands."""
    left = _number(random, at.digits)
    operator = random.choice(_ARITHMETIC if random.random() < 0.75 else _COMPARISONS)
    if random.random() < 0.04:
        return Case(at, f"{random.choice('+-')}'{left}'")
    if operator == "**":
        right = _power(random)
    elif random.random() < (0.7 if operator in _COMPARISONS else 0.15):
        right = _neighbour(random, left)
    else:
        right = _number(random, at.digits)
    return Case(at, f"'{left}' {operator} '{right}'")


def expression(random: Random, at: Settings) -> Case:
    """Several operators, some of whose results pass through a variable."""
    if random.random() < 0.25:
        prelude = f"v = {_term(random, at.digits, 2, ['1'])};"
        return Case(at, _term(random, at.digits, 3, ["v"] * 3), prelude)
    return Case(at, _term(random, at.digits, 3, ["1"]))


def _term(random: Random, digits: int, depth: int, leaves: list[str]) -> str:
    if depth == 0 or random.random() < 0.15:
        money = f"{random.randrange(1000)}.{random.randrange(100):02}"
        edgy = f"'{_number(random, digits)}'"
        leaf = random.choice([*leaves, money, money, edgy, edgy, str(random.randrange(30))])
        return random.choice([""] * 8 + ["-", "+"]) + leaf
    operator = random.choice(random.choice([_ARITHMETIC] * 16 + [_COMPARISONS] * 2 + [_OTHERS]))
    left, right = (_term(random, digits, depth - 1, leaves) for _ in range(2))
    if operator == "**":
        right = str(random.randint(-4, 9))
    text = f"{left} {operator} {right}"
    return random.choice([text, text, f"({text})", f"({text})", f"({text})", f"-({text})"])


def _number(random: Random, digits: int) -> str:
    if random.random() < 0.04:
        return random.choice(["0", "0.00", "-0", "0E5", "0E-20", "1", "-1", "1.0", "10"])
    length = random.choice([1, 2, 3, random.randint(1, digits), digits + random.randint(-1, 4)])
    text = "".join(random.choices(random.choice(_ALPHABETS), k=length))
    if random.random() < 0.8:
        text = random.choice("1123456799") + text[1:]
    if random.random() < 0.5:
        point = random.randint(0, length)
        text = f"{text[:point]}.{text[point:]}"
    elif random.random() < 0.2:
        text = f"0.{'0' * random.randrange(9)}{text}"
    if random.random() < 0.02:
        text += f"E{random.choice('+-')}{_MAX_EXPONENT - random.randrange(2 * digits)}"
    elif random.random() < 0.25:
        text += f"E{random.randint(-digits - 3, digits + 3)}"
    return random.choice(["", "", "-"]) + text


def _neighbour(random: Random, number: str) -> str:
    """The number with one of its last digits changed, and perhaps more after it."""
    mantissa, mark, exponent = number.partition("E")
    places = [index for index, char in enumerate(mantissa) if char.isdigit()]
    place = random.choice(places[-6:])
    rest = random.choice([mantissa[place + 1 :]] * 3 + ["", mantissa[place + 1 :] + "5"])
    return f"{mantissa[:place]}{random.choice('0123445569')}{rest}{mark}{exponent}"


def _power(random: Random) -> str:
    if random.random() < 0.08:
        return random.choice(["2.0", "1E1", "2.5", "3.0000000001", "1E3", "99999", "1E10", "0.0"])
    limit = random.choice([4, 12, 300])
    return str(random.randint(-limit // 2, limit))

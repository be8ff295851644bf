"""Prints random cases with Regina's answers: `python3 -m tools.record_operators --help`."""

from argparse import ArgumentParser
from random import Random

from tools import operators, regina

_GENERATORS = {"operators": operators.operation, "expressions": operators.expression}
_CASES_PER_SETTINGS = 20


def main() -> None:
    """Writes the golden file that the command line asks for to standard output."""
    parser = ArgumentParser(description="Print random cases with Regina's answers.")
    parser.add_argument("kind", choices=_GENERATORS)
    parser.add_argument("--count", type=int, default=4000)
    parser.add_argument("--seed", type=int, default=1)
    options = parser.parse_args()
    random, generate = Random(options.seed), _GENERATORS[options.kind]
    cases: list[regina.Case] = []
    while len(cases) < options.count:
        settings = operators.settings(random)
        cases += (generate(random, settings) for _ in range(_CASES_PER_SETTINGS))
    print("\n".join(regina.golden(cases[: options.count])))


if __name__ == "__main__":
    main()

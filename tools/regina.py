"""Runs cases through the Regina interpreter, and writes its answers as a golden file."""

import re
import subprocess
import tempfile
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby
from pathlib import Path

# Regina hangs on a few cases, so each run is short and has a time limit.
_CASES_PER_RUN = 200
_SECONDS_PER_RUN = 0.5

# A call restores NUMERIC and the trap on return, and PROCEDURE hides each case's variables.
_DRIVER = """
exit
run: procedure
  signal on syntax
  interpret arg(1)
  say 'text' c2x(answer)
  return
syntax:
  parse value condition('E') with code ':'
  if code == '' then code = rc
  say 'error' code
  return
"""


@dataclass(frozen=True, order=True)
class Settings:
    """The three NUMERIC settings."""

    digits: int = 9
    fuzz: int = 0
    form: str = "scientific"

    def clauses(self) -> str:
        """Clauses that reach these settings from any others."""
        return (
            f"numeric fuzz; numeric digits; numeric digits {self.digits}; "
            f"numeric fuzz {self.fuzz}; numeric form {self.form}"
        )


@dataclass(frozen=True)
class Case:
    """An expression, and any clauses to run before it, each ending in a semicolon."""

    settings: Settings
    expression: str
    prelude: str = ""


@dataclass(frozen=True)
class Failure:
    """A REXX error, such as 42.3."""

    code: str


# None stands for a hang or a crash.
Answer = bytes | Failure | None


def version() -> str:
    """The installed interpreter's name for itself."""
    done = subprocess.run(["rexx", "-v"], capture_output=True, text=True, check=False)
    return (done.stdout + done.stderr).split()[0]


def run(cases: Sequence[Case]) -> list[Answer]:
    """Regina's answer to each case."""
    answers: list[Answer] = []
    while len(answers) < len(cases):
        batch = cases[len(answers) : len(answers) + _CASES_PER_RUN]
        # A run that stops early may only have been slow, so the case is blamed only if first.
        answers += _run_until_stuck(batch) or [None]
    return answers


def golden(cases: Iterable[Case]) -> Iterator[str]:
    """The lines of a golden file, grouped by settings, less the cases that have no answer."""
    ordered = sorted(cases, key=lambda case: case.settings)
    yield f"/* Results of {version()}. */"
    yield "dialect regina"
    pairs = zip(ordered, run(ordered), strict=True)
    for settings, group in groupby(pairs, key=lambda pair: pair[0].settings):
        yield ""
        yield settings.clauses()
        for case, answer in group:
            if answer is not None:
                yield f"{case.prelude} {case.expression} -> {_expected(answer)}".lstrip()


def _run_until_stuck(cases: Sequence[Case]) -> list[Answer]:
    with tempfile.TemporaryDirectory() as folder:
        program = Path(folder, "cases.rexx")
        program.write_text("\n".join(map(_call, cases)) + _DRIVER, encoding="ascii")
        try:
            # `-r` forbids host commands and writing files.
            output = subprocess.run(
                ["rexx", "-r", str(program)],
                stdin=subprocess.DEVNULL,
                capture_output=True,
                timeout=_SECONDS_PER_RUN,
                check=False,
            ).stdout
        except subprocess.TimeoutExpired as expired:
            output = expired.stdout or b""
    whole_lines = output.decode("ascii").split("\n")[:-1]
    return [_answer(line) for line in whole_lines]


def _call(case: Case) -> str:
    clauses = f"{case.settings.clauses()}; {case.prelude} answer = {case.expression}"
    return f"call run '{clauses.encode().hex()}'x"


def _answer(line: str) -> Answer:
    kind, _, rest = line.partition(" ")
    return Failure(rest) if kind == "error" else bytes.fromhex(rest)


def _expected(answer: bytes | Failure) -> str:
    if isinstance(answer, Failure):
        return f"error {answer.code}"
    if re.fullmatch(rb"(?!error|.*--)[\w.+-]+", answer):
        return answer.decode()
    if re.fullmatch(rb"[ -~]*", answer):
        return "'" + answer.decode().replace("'", "''") + "'"
    return f"'{answer.hex().upper()}'x"

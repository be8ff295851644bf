"""The error that REXX would raise."""


class RexxError(ArithmeticError):
    """A REXX error.

    Attributes:
        code: Its number and sub-code, such as '42.3' or '5'.
        message: Its cause in words, which may be reworded in a later release.
        row: The index of the bad row of a Formula, or None.
        line: The line of a Program at fault, from 1, or None.
    """

    __module__ = "rexx_decimal"

    def __init__(
        self, code: str, message: str, row: int | None = None, line: int | None = None
    ) -> None:
        super().__init__(code, message, row, line)
        self.code, self.message, self.row, self.line = code, message, row, line

    def __str__(self) -> str:
        row = "" if self.row is None else f"row {self.row}: "
        line = "" if self.line is None else f"line {self.line}: "
        return f"{row}{line}error {self.code}: {self.message}"

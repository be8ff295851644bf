"""A REXX formula as a DuckDB function. Needs `pip install duckdb pyarrow numpy`."""

import duckdb
import pyarrow as pa
from duckdb.func import PythonUDFType
from duckdb.sqltypes import INTEGER, VARCHAR

import rexx_decimal as rx

PAYMENT = rx.Formula("format(loan * (rate / 1200) / (1 - (1 + rate / 1200) ** -months), , 2)")


def payment(loan: pa.Array, rate: pa.Array, months: pa.Array) -> pa.Array:
    return PAYMENT.apply(loan=loan, rate=rate, months=months)


def main() -> None:
    database = duckdb.connect()
    # Amounts go in as text, so that each keeps its own places.
    database.create_function(
        "payment", payment, [VARCHAR, VARCHAR, INTEGER], VARCHAR, type=PythonUDFType.ARROW
    )
    query = """
        select loan, payment(loan, rate, months)
        from (values ('250000', '4.5', 360), ('12000', '7.25', 48), ('900', null, 12))
            as loans(loan, rate, months)
    """
    for row in database.sql(query).fetchall():
        print(*row)


if __name__ == "__main__":
    main()

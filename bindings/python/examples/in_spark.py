"""A REXX formula as a Spark function. Needs Java, and `pip install pyspark[sql]`.

Spark pickles the formula and sends it to each worker, on which this package must be installed.
"""

import pyarrow as pa
from pyspark.sql import SparkSession
from pyspark.sql.functions import arrow_udf

import rexx_decimal as rx

PAYMENT = rx.Formula("format(loan * (rate / 1200) / (1 - (1 + rate / 1200) ** -months), , 2)")


def payment(loan: pa.Array, rate: pa.Array, months: pa.Array) -> pa.Array:
    return PAYMENT.apply(loan=loan, rate=rate, months=months).cast(pa.string())


def main() -> None:
    spark = SparkSession.builder.getOrCreate()
    loans = spark.createDataFrame(
        [("250000", "4.5", 360), ("12000", "7.25", 48), ("900", None, 12)],
        "loan string, rate string, months int",
    )
    payments = arrow_udf(payment, "string")("loan", "rate", "months")
    for row in loans.select("loan", payments).collect():
        print(*row)


if __name__ == "__main__":
    main()

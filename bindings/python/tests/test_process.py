"""What needs a process of its own: signals, scarce memory, the command and the examples."""

import subprocess
import sys
from importlib import metadata
from pathlib import Path

import pytest

from rexx_decimal import _native

PACKAGE = Path(__file__).parents[1]
# Each of these would run for minutes at least.
LONG_WORK = [
    "rx.Context(digits=50_000_000).eval('ln(2)')",
    "rx.Context(digits=50_000_000).call('sin', '1.5')",
    "rx.getcontext().digits = 50_000_000; (1 + rx.Number('1E-999') / 3) ** 10**900",
    "rx.Formula('ln(a)', rx.Context(digits=900)).apply(a=[2] * 10_000_000)",
    "rx.Program('spin: do forever; end').call('spin')",
    "rx.Program('spin: halt: signal on halt; do forever; end').call('spin')",
]


def output_of(*command):
    ran = subprocess.run(command, capture_output=True, text=True, timeout=100)
    assert (ran.returncode, ran.stderr) == (0, "")
    return ran.stdout


@pytest.mark.parametrize("work", LONG_WORK)
def test_ctrl_c_stops_long_work(work):
    # The signal comes from another thread, which can run only if the GIL is free.
    script = f"""
import signal, threading, rexx_decimal as rx
signal.signal(signal.SIGINT, signal.default_int_handler)
threading.Timer(0.5, signal.raise_signal, [signal.SIGINT]).start()
try:
    {work}
except KeyboardInterrupt:
    print(rx.Context().eval('1 + 1'))
"""
    assert output_of(sys.executable, "-c", script) == "2\n"


@pytest.mark.skipif(sys.platform != "linux", reason="needs a limit on address space")
@pytest.mark.parametrize(
    "work",
    [
        "rx.Context(digits=99_000_000).eval('(1/3) * (1/7)')",
        "[rx.Context().call('copies', 'x', 60_000_000) for _ in range(9)]",
        "rx.Formula('copies(a, 1000)').apply(a=['x'] * 1_000_000)",
        "rx.Formula('a + 1').apply(a=[1] * 8_000_000)",
        "rx.Formula('a / 3', rx.Context(digits=4000)).apply(a=[1] * 1_000_000)",
        "rx.Formula('a || 1').apply(a=['x' * 40] * 5_000_000)",
        "rx.getcontext().digits = 500; [rx.Number(n) / 7 for n in range(10**7)]",
        "[rx.Formula('a + 1') for _ in range(10**7)]",
        "[rx.Program('a: nop') for _ in range(10**7)]",
        "rx.Context().call('x' * 100_000_000)",
        "rx.Program('grow: do i = 1; a.i = copies(i, 9999); end').call('grow')",
    ],
)
def test_a_lack_of_memory_is_an_exception(work):
    script = f"""
import resource, rexx_decimal as rx
resource.setrlimit(resource.RLIMIT_AS, (200 << 20, 200 << 20))
try:
    {work}
except (MemoryError, rx.RexxError) as error:
    print(getattr(error, 'code', 5), rx.Context().eval('1 + 1'))
"""
    assert output_of(sys.executable, "-c", script) == "5 2\n"


def test_a_panic_is_an_exception():
    # No public call is known to panic, so this lies to the private one about its buffers.
    expression = _native.ColumnExpression("a", _native.Context())
    with pytest.raises(BaseException, match="out of bounds") as raised:
        expression.apply(1, {}, {"a": (b"", b"", None, 0)}, {})
    assert raised.typename == "PanicException"


def test_the_wheel_has_the_command():
    command = Path(sys.executable).with_name("rexxcalc")
    assert output_of(command, "-d", "5", "1.7**8") == "69.758\n"
    version = metadata.version("rexx-decimal")
    assert output_of(command, "--version") == f"rexxcalc {version}\n"
    assert f"rexx_decimal-{version}.data" in (PACKAGE / "pyproject.toml").read_text()


def test_the_duckdb_example():
    # The annuity formula, worked in floats, gives 1266.713 and 288.749.
    printed = output_of(sys.executable, PACKAGE / "examples" / "in_duckdb.py")
    assert printed == "250000 1266.71\n12000 288.75\n900 None\n"

import pytest

import rexx_decimal as rx


@pytest.fixture(autouse=True)
def fresh_context():
    with rx.localcontext(rx.Context()):
        yield

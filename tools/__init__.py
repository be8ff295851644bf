"""Records the answers of the Regina interpreter and of MPFR, for the tests."""

"""Records what the Regina interpreter answers, as golden files."""

"""The tables of the simulated examples in data/."""

"""The tables of mapping."""

"""Simulated studies of a known truth."""

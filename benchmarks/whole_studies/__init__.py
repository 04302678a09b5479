"""Simulated studies of a known truth, for benchmarks/validity.py."""

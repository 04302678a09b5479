"""Respondent-driven sampling: weights, shares and their diagnostics."""

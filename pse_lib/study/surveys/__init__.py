"""Exports from the field, with a row for each person and the team’s own headings and codes."""

"""The respondent-driven survey in the report."""

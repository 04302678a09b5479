"""The respondent-driven surveys."""

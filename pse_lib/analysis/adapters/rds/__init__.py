"""The respondent-driven survey, on which several methods draw."""

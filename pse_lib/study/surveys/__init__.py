"""Exports from the field, with a row for each person and the team’s own headings and codes."""

from pse_lib.study.surveys.answers import HIV, Answers, code, identifier, yes_or_no
from pse_lib.study.surveys.columns import SurveyColumns, check_traits, trait_codes, trait_columns
from pse_lib.study.surveys.export import Export, read_exports
from pse_lib.study.surveys.headings import SurveyLayout, missing_column

"""`pse init`: a starter study, a copy of an example or a next round, and their questionnaires."""

from pse_lib.start.answers import DEFAULT_METHODS, POPULATIONS, Answers
from pse_lib.start.run import is_empty, start, start_from

__all__ = ["DEFAULT_METHODS", "POPULATIONS", "Answers", "is_empty", "start", "start_from"]

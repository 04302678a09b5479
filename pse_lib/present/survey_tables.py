"""Tables of a respondent-driven survey's shares, and of the steps from its data to an estimate."""

from typing import TypeVar

W = TypeVar("W")

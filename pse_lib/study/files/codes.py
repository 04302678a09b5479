"""Numbers that look like codes for no answer."""

from collections.abc import Sequence

from pse_lib.study.files.row import Row


def note_codes(rows: Sequence[Row]) -> None:
    """In each numeric column."""

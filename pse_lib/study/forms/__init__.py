"""XLSForm questionnaires: a study's own, and the standard modules filled in for it."""

from pse_lib.study.forms.model import Form, Item
from pse_lib.study.forms.read import read_forms

__all__ = ["Form", "Item", "read_forms"]

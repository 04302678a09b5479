"""Codes that were read as yes or no, where the study's own form gives them the other meaning."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence

from pse_lib.records import Finding, Place
from pse_lib.study.files import Folder, heading
from pse_lib.study.forms.model import Form


def codes_against_forms(folder: Folder, forms: Sequence[Form]) -> Iterator[Finding]:
    meanings: dict[tuple[str, str], set[float]] = defaultdict(set)  # by question and code
    for form in forms:
        for item in (item for item in form.items if item.type == "select_one"):
            for code, side in form.yes_and_no(item.choice_list).items():
                meanings[heading(item.name), code].add(side)
    for (_, file, _), account in folder.accounts.items():
        for column, answers in account.answers.items():
            read = {c: float(key == "yes") for key in ("yes", "no") for c in answers.get(key, ())}
            for name in account.headings.get(column, ()):
                question = re.split("[/-]", heading(name))[-1]
                if any(meanings.get((question, c)) == {1 - side} for c, side in read.items()):
                    yield Finding("code-against-form", Place(file, column=name), {"name": column})

"""A form as the workbook that KoBoToolbox and ODK Central take."""

import re
from collections import Counter
from dataclasses import replace

from pse_lib.errors import refusal
from pse_lib.names import fold
from pse_lib.records import Place
from pse_lib.registry import TABLES
from pse_lib.start.files import Files, as_cells, as_workbook
from pse_lib.study.forms import Form
from pse_lib.study.forms.blocks import as_name
from pse_lib.study.forms.joined import table_forms
from pse_lib.study.forms.outline import Outline
from pse_lib.study.forms.standard import EXPRESSIONS

FORMS = "forms"


def forms(outline: Outline) -> Files:
    made = (form for table in TABLES for form in table_forms(outline, table))
    usable = made if outline.areas else map(_with_typed_area, made)
    return {f"{FORMS}/{form.name}.xlsx": as_xlsform(form) for form in usable}


def _with_typed_area(form: Form) -> Form:
    """Until the study has its areas, there are none to choose from."""
    items = (
        replace(item, type="text", choice_list="") if item.choice_list == "areas" else item
        for item in form.items
    )
    return replace(form, items=tuple(items))


def as_xlsform(form: Form) -> bytes:
    _check_names(form)
    survey = (
        {
            "type": f"{item.type} {item.choice_list}".strip(),
            "name": item.name,
            "label": _literal(item.label),
            "hint": _literal(item.hint),
            "required": item.required,
            **{key: getattr(item, key) for key in EXPRESSIONS},
            "constraint": item.constraint or (". >= 0" if item.type == "integer" else ""),
        }
        for item in form.items
    )
    choices = (
        {"list_name": name, "name": _literal(code), "label": _literal(text)}
        for name in dict.fromkeys(item.choice_list for item in form.items if item.choice_list)
        for code, text in form.choices[name].items()
    )
    settings = [{"form_title": _literal(form.title), "form_id": as_name(form.name)}]
    sheets = {"survey": list(survey), "choices": list(choices), "settings": settings}
    return as_workbook({name: as_cells(rows) for name, rows in sheets.items() if rows})


def _literal(text: str) -> str:
    """An invisible space keeps the study's own ${…} from being taken for a question's answer."""
    return text.replace("${", "$\u200b{")


def _check_names(form: Form) -> None:
    names = Counter(fold(item.name) for item in form.items if item.name)
    for name, times in names.items():
        if times > 1 or not re.fullmatch(r"[^\W\d]\w*", name):
            fault = "would name two questions" if times > 1 else "cannot name a question"
            raise refusal(
                Place(f"{form.name}.xlsx"),
                f'The column "{name}" {fault}.',
                "Rename it where study.yml or the multipliers or known table gives it. Use "
                "letters, digits and _, and start with a letter.",
            )

"""A form as the workbook that KoBoToolbox and ODK Central take."""

import re
from collections import Counter
from dataclasses import replace

from pse_lib.errors import refusal
from pse_lib.names import fold
from pse_lib.present.questionnaires import EXPRESSIONS
from pse_lib.records import Place
from pse_lib.start.blocks import as_name
from pse_lib.start.files import as_cells, as_workbook
from pse_lib.study.forms import Form, Item

_NO_ANSWER = {"88": "dk", "99": "refused"}
_TEST = re.compile(r"(\$\{(\w+)\} !?= )'(\d+)'")


def with_word_codes(module: Form) -> Form:
    """On paper 88 is "Not sure". In an export it would be a number until study.yml said so."""
    words = {
        name: {
            code: _NO_ANSWER.get(code, as_name(text)) if code.isdecimal() else code
            for code, text in codes.items()
        }
        for name, codes in module.choices.items()
    }
    lists = {item.name: item.choice_list for item in module.items}

    def recoded(item: Item) -> Item:
        expressions = {
            key: _TEST.sub(lambda m: f"{m[1]}'{words[lists[m[2]]][m[3]]}'", getattr(item, key))
            for key in EXPRESSIONS
        }
        return replace(item, **expressions)

    choices = {
        name: {words[name][code]: text for code, text in codes.items()}
        for name, codes in module.choices.items()
    }
    return replace(module, items=tuple(map(recoded, module.items)), choices=choices)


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
    sheets = {"survey": survey, "choices": choices, "settings": settings}
    return as_workbook({name: as_cells(rows) for name, rows in sheets.items()})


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

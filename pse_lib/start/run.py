"""Choose what to write from the options, check the folder, and write it."""

import tempfile
from collections.abc import Iterator, Mapping
from pathlib import Path

from pse_lib.errors import InputError, Problem, refusal
from pse_lib.language import label
from pse_lib.names import fold
from pse_lib.own_project import new_project
from pse_lib.paths import EXAMPLES, examples
from pse_lib.records import Place
from pse_lib.start.answers import DEFAULT_METHODS, Answers, method_problems, read_answers
from pse_lib.start.brief import Brief, lakeland
from pse_lib.start.files import Files, write_new
from pse_lib.start.next_round import next_round
from pse_lib.start.outline import open_study, read_outline
from pse_lib.start.schema import MODELINE, SCHEMA, study_schema
from pse_lib.start.starter import study_files
from pse_lib.start.xlsform import FORMS, forms
from pse_lib.study.forms.outline import Outline


def start(
    folder: Path,
    *,
    origin: str | None = None,
    methods: str | None = None,
    workbook: bool = False,
    round: str | None = None,
    only_forms: bool = False,
    project: bool = False,
) -> tuple[list[Path], str]:
    """The files written, and what to do next. Raises `InputError`."""
    chosen = list(dict.fromkeys(map(fold, methods.split(",")))) if methods is not None else []
    problems = list(method_problems(Place("--methods"), chosen))
    given = {"--from": origin is not None, "--workbook": workbook, "--forms": only_forms}
    given |= {"--round": round is not None, "--methods": methods is not None}
    problems += _clashes_with_project(given) if project else _clashes(given)
    if problems:
        raise InputError(problems)
    if only_forms:
        return _add_forms(folder, chosen), label("init.forms")
    _check_empty(folder)
    if project:
        return write_new(folder, new_project()), label("init.project", folder=folder)
    if origin is None:
        files = _starter(lakeland(chosen or DEFAULT_METHODS, workbook))
        return write_new(folder, files), label("init.starter", folder=folder)
    source, is_example = _locate(origin, folder)
    outline = read_outline(source, chosen)
    if is_example and round is None:
        files, advice = _copy(source), label("init.copy", folder=folder)
    else:
        files, name = next_round(source, folder, round)
        advice = label("init.next_round", folder=folder, round=name)
    if b"yaml-language-server" not in files["study.yml"]:
        files["study.yml"] = MODELINE.encode() + files["study.yml"]
    files[SCHEMA] = study_schema()
    try:
        files |= forms(outline)
    except InputError as error:  # the study itself is sound without them
        advice += "\n" + label("init.no_forms", problem=error)
    return write_new(folder, files), advice


def start_from(folder: Path, answers: Answers) -> list[Path]:
    """A starter study with the answers of a short form. Raises `InputError`."""
    brief = read_answers(answers)
    _check_empty(folder)
    return write_new(folder, _starter(brief))


def is_empty(folder: Path) -> bool:
    """Whether a study can be started here."""
    try:
        _check_empty(folder)
    except InputError:
        return False
    return True


def _starter(brief: Brief) -> Files:
    files = study_files(brief)
    with tempfile.TemporaryDirectory() as draft:
        write_new(Path(draft), files)
        if brief.simulated:
            outline = read_outline(Path(draft), brief.methods)
        else:
            _, settings = open_study(Path(draft))
            outline = Outline(settings, frozenset(brief.methods), [], [], [], {})
    return files | {SCHEMA: study_schema()} | forms(outline)


def _clashes(given: Mapping[str, bool]) -> Iterator[Problem]:
    alone = [option for option in ("--from", "--workbook", "--forms") if given[option]]
    if len(alone) > 1:
        yield Problem(Place(alone[1]), f"This does not go with {alone[0]}.", "Leave one out.")
    if given["--round"] and not given["--from"]:
        remedy = "Name the earlier study with --from, or set the round in study.yml."
        yield Problem(Place("--round"), "This names the next round of a study.", remedy)


def _clashes_with_project(given: Mapping[str, bool]) -> Iterator[Problem]:
    remedy = "Write the study and the project with two commands, each into its own folder."
    for option in (option for option, is_given in given.items() if is_given):
        yield Problem(Place(option), "This does not go with --project.", remedy)


def _check_empty(folder: Path) -> None:
    """Made-up tables must not land among real ones. Hidden files, such as .git, do no harm."""
    try:
        inside = sorted(path.name for path in folder.iterdir()) if folder.exists() else []
    except OSError as error:
        message = f"This cannot be opened as a folder: {error.strerror}."
        raise refusal(Place(str(folder)), message, "Give a new or empty folder.") from None
    if taken := [name for name in inside if name[0] != "." and name != "desktop.ini"]:
        raise refusal(
            Place(str(folder)),
            f"The folder already holds {taken[0]}, and nothing is ever overwritten.",
            "Give a new or empty folder. For a study's questionnaires alone, add --forms.",
        )


def _add_forms(folder: Path, methods: list[str]) -> list[Path]:
    files = forms(read_outline(folder, methods))
    if not files:
        message = "The study has no method that needs a questionnaire."
        raise refusal(Place(str(folder)), message, "Name the methods with --methods.")
    if taken := [name for name in files if (folder / name).exists()]:
        raise refusal(
            Place(str(folder / taken[0])),
            "This exists already, and nothing is ever overwritten.",
            f"Delete or rename the folder {FORMS}, and run the command again.",
        )
    return write_new(folder, files)


def _locate(origin: str, target: Path) -> tuple[Path, bool]:
    """The study, and whether it was named as an example."""
    is_example = origin in examples() and not Path(origin, "study.yml").is_file()
    source = EXAMPLES / origin if is_example else Path(origin)
    if not is_example and not (origin and (source / "study.yml").is_file()):
        raise refusal(
            Place("--from"),
            f'"{origin}" is neither an example nor a folder with a study.yml.',
            f"Give an earlier study's folder, or an example: {', '.join(examples())}.",
        )
    if target.resolve().is_relative_to(source.resolve()):
        message = "This is inside the study that it would start from."
        raise refusal(Place(str(target)), message, "Give a folder beside that study.")
    return source, is_example


def _copy(example: Path) -> Files:
    paths = sorted(path for path in example.rglob("*") if path.is_file())
    return {path.relative_to(example).as_posix(): path.read_bytes() for path in paths}

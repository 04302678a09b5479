"""Put together the sources that a render uses, and tell a team what it should know of theirs."""

from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path

from pse_lib.errors import RenderError
from pse_lib.own_project import OwnProject, is_as_released, this_release, unreadable
from pse_lib.paths import PACKAGE

_THIS_LIBRARY = """\
import sys
from importlib.util import module_from_spec, spec_from_file_location

spec = spec_from_file_location("pse_lib", {!r})
sys.modules["pse_lib"] = module_from_spec(spec)
spec.loader.exec_module(sys.modules["pse_lib"])
"""


def assemble(sources: Mapping[str, Path], into: Path) -> None:
    for name, source in sources.items():
        try:
            content = source.read_bytes()
        except OSError as error:
            raise unreadable(error) from None
        (into / name).parent.mkdir(parents=True, exist_ok=True)
        (into / name).write_bytes(content)


def keep_this_library(first_imports: Path) -> None:
    """Jupyter prefers its folder to installed packages, and a checkout has its own pse_lib."""
    first_imports.mkdir()
    code = _THIS_LIBRARY.format(str(PACKAGE / "__init__.py"))
    (first_imports / "pse_lib.py").write_text(code, encoding="utf-8")


def notes(project: OwnProject) -> Iterator[str]:
    if project.is_from_later_release:
        yield _later(project)
    if project.changed_by_both:
        yield (
            f"You changed these files, and release {this_release()} has changed them too: "
            f"{', '.join(project.changed_by_both)}. Yours are used. To compare them with the new "
            "ones, run: pse init NEW --project"
        )
    if project.ignored:
        yield (
            f"These files of {project.folder} are not used, since pse reads its own: "
            f"{_some(project.ignored)}"
        )


def require_up_to_date(project: OwnProject) -> None:
    """Quarto by itself takes the files as they are on the disk."""
    if not project.outdated:
        return
    if project.is_from_later_release:
        raise RenderError(_later(project))
    carry = f", and make your changes to these files there: {', '.join(project.changed)}"
    raise RenderError(
        f"This project was written by release {project.release} of pse-report. The installed one "
        f"({this_release()}) has newer files, which Quarto by itself cannot use: "
        f"{_some(project.outdated)}.\n"
        f'Either render with: pse render STUDY --project "{project.folder}"\n'
        f"Or write a new project with pse init NEW --project{carry if project.changed else ''}."
    )


def unused(*folders: Path) -> Iterator[str]:
    """A folder's documents can run code, so only --project brings them in."""
    for folder in {folder.resolve(): folder for folder in folders}.values():
        found = [name for name in ("chapters", "_quarto.yml") if (folder / name).exists()]
        if found and not is_as_released(folder):
            is_whole = len(found) == 2
            yield (
                f"{folder.resolve()} holds {' and '.join(found)}, which this render does not use. "
                + (
                    f'If you trust the code there, add: --project "{folder}"'
                    if is_whole
                    else "For your own chapters, run pse init DIR --project, and add --project DIR."
                )
            )


def _later(project: OwnProject) -> str:
    return (
        f"{project.folder} was written by release {project.release} of pse-report, which is later "
        f"than the installed {this_release()}. Install release {project.release} or a later one."
    )


def _some(names: Sequence[str], most: int = 8) -> str:
    more = f" and {len(names) - most} more" if len(names) > most else ""
    return ", ".join(names[:most]) + more

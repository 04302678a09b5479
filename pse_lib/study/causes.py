"""Keep the problems that are causes, and drop those that only follow from them."""

import re
from collections import defaultdict
from collections.abc import Collection, Mapping
from dataclasses import replace

from pse_lib.errors import Problem
from pse_lib.study.files import Folder
from pse_lib.study.files.code_page import UNSETTLED


def foreign_tables(folder: Folder) -> dict[str, str]:
    """By file, the tables in which no row has a population and an area of this study."""
    rows, lost = defaultdict(set), set()
    for problem, (table, _, is_misspelt) in folder.strangers.items():
        rows[table, problem.place.file].add(problem.place.row)
        if not is_misspelt:
            lost.add((table, problem.place.file))
    return {
        file: table for table, file in sorted(lost) if rows[table, file] >= folder.rows_named[file]
    }


def causes(folder: Folder, foreign: Mapping[str, str]) -> list[Problem]:
    problems = [_whole_table(folder, file) for file in foreign]
    # Other tables miss what those should have held, and nothing else knows their names.
    blamed = {*foreign, *(f"{table}.csv" for table in foreign.values())}
    unknown = {name for _, name, is_misspelt in folder.strangers.values() if not is_misspelt}
    names = _any_of([name for name in sorted(unknown)[:100] if len(name) > 2])
    files = _any_of(blamed)
    for problem in folder.problems:
        if problem.place.file in blamed or files.search(f"{problem.message} {problem.remedy}"):
            continue
        if problem in folder.strangers or not names.search(problem.message):
            problems.append(problem)
    return [replace(p, message=UNSETTLED.sub("?", p.message)) for p in problems]


def _any_of(names: Collection[str]) -> re.Pattern[str]:
    """As whole words, and not in quotes, where they are what someone typed."""
    return re.compile(rf"""(?<![\w"/])(?:{"|".join(map(re.escape, names)) or "(?!)"})(?![\w"])""")


def _whole_table(folder: Folder, file: str) -> Problem:
    own = [problem for problem in folder.strangers if problem.place.file == file]
    first = next(problem for problem in own if not folder.strangers[problem][2])
    if len(own) == 1:
        return first
    return Problem(
        replace(first.place, row=None),
        f"No row of this table belongs to the study. {first.message}",
        "If the table is left over from the starter or from another study, remove it or replace "
        f"its rows. If it is not, correct its names. {first.remedy}",
    )

"""The starter study: made-up tables for the chosen methods, under the questionnaires' headings."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from datetime import date, timedelta
from pathlib import Path

import jinja2
import numpy as np

from pse_lib.links import SEED
from pse_lib.simulation.country import Fieldwork, Place, simulate_fieldwork
from pse_lib.simulation.crc import simulate_captures
from pse_lib.simulation.delphi import simulate_panel
from pse_lib.simulation.lists import simulate_lists
from pse_lib.simulation.mapping import simulate_spots
from pse_lib.simulation.tables import Record, records
from pse_lib.start.files import WORKBOOK, Files, as_cells, as_csv, as_workbook
from pse_lib.start.outline import IN_SURVEY, SCALE_UP
from pse_lib.start.schema import MODELINE

Random = np.random.Generator
Rows = Iterator[tuple[str, Record]]  # each with its table

_PLACES = (
    Place("Reedham", "urban", 150_000, 90_000, 1200, respondents=200, prior=1400),
    Place("Port Heron", "urban", 80_000, 48_000, 750, respondents=150, prior=900),
    Place("Other towns", "urban", 60_000, 35_000, 0),
    Place("Countryside", "rural", 90_000, 50_000, 0),
)
_SOURCES = {"clinic": "Clinic", "keyring": "Key ring", "app": "Chat app"}
_KNOWN = {  # each group's name, and its share of all residents
    "teachers": ("teachers", 0.016),
    "nurses": ("nurses", 0.007),
    "drivers": ("taxi drivers", 0.004),
    "police": ("police officers", 0.005),
    "mothers": ("women who gave birth last year", 0.012),
    "newlyweds": ("people who married last year", 0.01),
}
_CODE = ("parity", "half", "height", "build", "hair", "eyes")
_TRANSMISSION = 0.75
_INTRODUCTION = (
    "Every number in this report on {{ country }} is simulated. Write your own introduction in\n"
    "text/introduction.md.\n"
)


def starter(methods: Sequence[str], workbook: bool) -> Files:
    template = Path(__file__).with_name("study.yml.jinja").read_text(encoding="utf-8")
    settings = jinja2.Template(template, trim_blocks=True, keep_trailing_newline=True).render(
        methods=methods,
        scale_up=SCALE_UP & set(methods),
        no_prior=IN_SURVEY & set(methods) and "ss-pse" not in methods,
        year=date.today().year,
    )
    tables: dict[str, list[Record]] = defaultdict(list)
    for table, row in _rows(set(methods)):
        tables[table].append(row)
    cells = {table: as_cells(rows) for table, rows in tables.items()}
    files = {"study.yml": (MODELINE + settings).encode()}
    if workbook:
        files[WORKBOOK] = as_workbook(cells)
    else:
        files |= {f"{table}.csv": as_csv(rows) for table, rows in cells.items()}
    return files | {"text/introduction.md": _INTRODUCTION.encode()}


def _rows(methods: set[str]) -> Rows:
    makers: list[tuple[set[str], Callable[[Random, Place, set[str]], Rows]]] = [
        (IN_SURVEY, _survey),
        (SCALE_UP | {"direct"}, _household),
        ({"crc"}, _captures),
        ({"loglinear"}, _lists),
        ({"mapping"}, _mapping),
        ({"delphi"}, _panel),
    ]
    for i, place in enumerate(_PLACES):
        sizes = {"total": place.total, "adults": place.men}
        yield "areas", {"area": place.name, "class": place.kind, **sizes}
        for k, (served, make) in enumerate(makers):
            if place.respondents and served & methods:
                yield from make(np.random.default_rng([1, i, k]), place, methods)


def _who(place: Place) -> Record:
    return {"population": "PWID", "area": place.name}


def _survey(random: Random, place: Place, methods: set[str]) -> Rows:
    work = simulate_fieldwork(random, place)
    for column, source in _SOURCES.items() if "multiplier" in methods else ():
        count: Record = {"source": source, "count": work.counts[column], "question": column}
        yield "multipliers", _who(place) | count | dict.fromkeys(["percent", "lower", "upper"], "")
    if "ss-pse" in methods:
        prior = {"estimate": place.prior, "lower": place.prior * 3 // 5, "upper": place.prior * 2}
        yield "reported", _who(place) | {"method": "prior", "source": "Expert opinion"} | prior
    yield from _respondents(work, methods)


def _respondents(work: Fieldwork, methods: set[str]) -> Rows:
    ids = [f"{work.place.name[0]}{i:03}" for i in range(1, len(work.codes) + 1)]
    for i, said in enumerate(records(work.answers)):
        by, day = work.sample.recruiter[i], timedelta(days=int(work.sample.day[i]))
        row = _who(work.place) | {"id": ids[i], "recruiter": "seed" if by == SEED else ids[by]}
        row |= {"date": str(date(date.today().year, 1, 1) + day), "degree": said["degree"]}
        if "multiplier" in methods:
            row |= {column: "yes" if said[column] else "no" for column in _SOURCES}
        if "woc" in methods:
            row |= {guess: said[guess] for guess in ("lowest", "best", "highest")}
        if "network-crc" in methods:
            row |= {f"own_{part}": v for part, v in zip(_CODE, work.codes[i], strict=True)}
            for code in work.contacts[i]:
                parts = {f"contact_{part}": v for part, v in zip(_CODE, code, strict=True)}
                yield "contacts", {"respondent": ids[i], **parts}
        yield "rds", row


def _household(random: Random, place: Place, methods: set[str], n: int = 400) -> Rows:
    degree = random.lognormal(5.3, 0.5, n)
    columns = {
        "cluster": np.arange(n) // 10 + 1,
        "age": random.integers(18, 65, n),
        "sex": random.choice(["female", "male"], n),
    }
    if SCALE_UP & methods:
        for question, (name, share) in _KNOWN.items():
            group = {"question": question, "name": name, "size": round(share * place.total)}
            yield "known", {"area": place.name, **group}
            columns[question] = random.poisson(degree * share)
        columns["know_pwid"] = random.poisson(degree * _TRANSMISSION * place.size / place.total)
    if "nsum-generalized" in methods:
        rate = {"estimate": _TRANSMISSION, "lower": 0.68, "upper": 0.82}
        yield "adjustments", _who(place) | {"factor": "transmission"} | rate
    if "nsum-bayes" in methods:
        known = np.minimum(columns["know_pwid"], 2)
        columns["accept_pwid"] = random.integers(1, 9, n) + known
    if "direct" in methods:
        members = random.permutation(n) < round(n * place.size / place.men)
        columns["is_pwid"] = np.where(members, "yes", "no")
    yield from (("household", {"area": place.name, **row}) for row in records(columns))


def _captures(random: Random, place: Place, methods: set[str]) -> Rows:
    met = simulate_captures(random, place.size, reach=(0.14, 0.16))
    counts = {"first": met.first, "second": met.second, "both": met.shown_or_recognised}
    yield "captures", _who(place) | counts


def _lists(random: Random, place: Place, methods: set[str]) -> Rows:
    histories, counts = np.unique(simulate_lists(random, place.size), axis=0, return_counts=True)
    columns = dict(zip(["clinic", "outreach", "shelter"], histories.T, strict=True))
    yield from (("lists", _who(place) | row) for row in records(columns | {"count": counts}))


def _mapping(random: Random, place: Place, methods: set[str]) -> Rows:
    spots = simulate_spots(random, place.size, per_spot=25)
    columns = {"kind": np.array(spots.kind), "lowest": spots.lowest, "highest": spots.highest}
    yield from (("spots", _who(place) | row) for row in records(columns))
    mobility = {"mobile": round(100 * spots.mobile), "spots_visited": spots.spots_visited}
    hidden = round(100 * spots.hidden)
    unseen = {"hidden": hidden, "lower": hidden - 5, "upper": hidden + 5}
    yield "mapping", _who(place) | mobility | unseen


def _panel(random: Random, place: Place, methods: set[str]) -> Rows:
    panel = simulate_panel(random, place.size, panellists=6, rounds=2)
    yield from (("delphi", _who(place) | row) for row in records(vars(panel)))

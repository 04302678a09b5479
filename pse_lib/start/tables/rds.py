"""A respondent-driven survey, with what each method that draws on it asks."""

from datetime import date, timedelta

from pse_lib.links import SEED
from pse_lib.simulation.country import Fieldwork, simulate_fieldwork
from pse_lib.simulation.tables import Record, records
from pse_lib.start.brief import Brief
from pse_lib.start.tables import Random, Rows, Site, who

_SOURCES = {"clinic": "Clinic", "keyring": "Key ring", "app": "Chat app"}
_CODE = ("parity", "half", "height", "build", "hair", "eyes")
_NO_PRIOR = """\
  rds:
    estimator: rds-ii         # how the survey is weighted. With a prior estimate, use gile-ss
"""
_ROUGH_DEGREES = {
    "network-crc": "rough_degrees: true       # respondents round and guess their network sizes",
    "ss-pse": "visibility: true          # allows for rounded and guessed network sizes",
}


def rows(random: Random, place: Site, methods: set[str]) -> Rows:
    work = simulate_fieldwork(random, place)
    sources = _SOURCES if "multiplier" in methods else {}
    for column, source in sources.items():
        count: Record = {"source": source, "count": work.counts[column], "question": column}
        yield "multipliers", who(place) | count | dict.fromkeys(["percent", "lower", "upper"], "")
    if "ss-pse" in methods:
        prior = {"estimate": place.prior, "lower": place.prior * 3 // 5, "upper": place.prior * 2}
        yield "reported", who(place) | {"method": "prior", "source": "Expert opinion"} | prior
    yield from _respondents(work, place, methods)


def _respondents(work: Fieldwork, place: Site, methods: set[str]) -> Rows:
    first = 1000 * place.number + 1  # a contact names its respondent by the id alone
    ids = [f"{place.name[0]}{first + i:03}" for i in range(len(work.codes))]
    for i, said in enumerate(records(work.answers)):
        by, day = work.sample.recruiter[i], timedelta(days=int(work.sample.day[i]))
        row = who(place) | {"id": ids[i], "recruiter": "seed" if by == SEED else ids[by]}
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


def options(brief: Brief) -> str:
    methods = brief.methods
    rough = (f"  {key}:\n    {line}\n" for key, line in _ROUGH_DEGREES.items() if key in methods)
    return ("" if "ss-pse" in methods else _NO_PRIOR) + "".join(rough)

"""The simulated respondent-driven survey as servers export it, and what is read of it."""

import pandas as pd
from support.rds import ROWS
from support.studies import RDS_CHECK, append

from pse_lib import load_study

KOBO = ROWS.assign(_uuid=[f"u-{n}" for n in ROWS.index], _validation_status="")
ODK = ROWS.assign(KEY=[f"uuid:{n}" for n in ROWS.index], ReviewState="", Edits="0")


def surveys(folder):
    return [(s.area, s.recruiters, s.degrees, s.answers.yes_no) for s in load_study(folder).rds]


WHOLE = surveys(RDS_CHECK)


def noted(folder):
    return [finding.code for finding in load_study(folder).findings]


def coded(folder, coding, table="rds"):
    append(folder, "study.yml", f"tables: {{{table}: {coding}}}\n")
    return folder


def with_strangers(rows, count=5, **cells):
    """More people at the end, who are not in the plain survey."""
    ids = {"id": [f"X{i}" for i in range(count)], "recruiter": ""} if "id" in rows else {}
    more = rows.tail(count).assign(**ids, **cells)
    for key in {"_uuid", "KEY"} & set(rows) - set(cells):
        more[key] += "-x"
    return pd.concat([rows, more])


def account(folder, table="rds"):
    """The rows of the table's files: how many were received, and how many left out by reason."""
    return [(t.received, t.left_out) for t in load_study(folder).tables_read if t.table == table]

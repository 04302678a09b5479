"""The counts of answers that `pse check` shows, without those that the report would withhold."""

from dataclasses import replace

from pse_lib.analysis.privacy.small_groups import FEWEST
from pse_lib.study import Study
from pse_lib.study.files.ledger import ColumnRead
from pse_lib.study.settings.nsum import NsumOptions
from pse_lib.study.settings.rds import RdsOptions
from pse_lib.study.surveys.answers import HIV


def without_small_tallies(study: Study) -> Study:
    rds, nsum = study.settings.options(RdsOptions), study.settings.options(NsumOptions)
    private = {HIV, *rds.characteristics, *nsum.characteristics}

    def told(column: ColumnRead) -> ColumnRead:
        sides = {key: column.answers[key] for key in ("yes", "no") if key in column.answers}
        is_small = any(0 < sum(codes.values()) < FEWEST for codes in sides.values())
        if column.name not in private or not is_small:
            return column
        codes = {key: dict.fromkeys(own, 0) for key, own in sides.items()}
        return replace(column, answers={**column.answers, **codes}, withheld=True)

    tables = (replace(t, columns=list(map(told, t.columns))) for t in study.tables_read)
    return replace(study, tables_read=tuple(tables))

"""The options of network capture–recapture."""

from typing import Literal

from pse_lib.study.settings.section import Section


class NetworkCrcOptions(Section):
    estimator: Literal["corrected", "uncorrected"] = "corrected"
    interval: Literal["exact", "wald"] = "exact"

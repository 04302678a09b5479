"""The options of two-source capture–recapture."""

from typing import Literal

from pse_lib.study.settings.section import Section


class CrcOptions(Section):
    estimator: Literal["chapman", "lincoln-petersen"] = "chapman"
    interval: Literal["waring", "wald"] = "waring"

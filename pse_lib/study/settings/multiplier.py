"""The options of the multipliers."""

from typing import Literal

from pse_lib.study.settings.section import Section


class MultiplierOptions(Section):
    interval: Literal["inverted", "delta"] = "inverted"
    combine: Literal["each", "median"] = "each"

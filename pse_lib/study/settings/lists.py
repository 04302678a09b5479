"""The options for three or more lists."""

from typing import Literal

from pse_lib.study.settings.section import NamedColumns, Section


class LoglinearOptions(Section):
    interval: Literal["all-pairs", "across-models", "profile"] = "all-pairs"
    lists: NamedColumns = {}

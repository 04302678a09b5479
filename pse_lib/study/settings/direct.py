"""The options of the direct estimate."""

from typing import Literal

from pse_lib.study.settings.section import Questions, Section


class DirectOptions(Section):
    questions: Questions = {}
    interval: Literal["wilson", "wald"] = "wilson"

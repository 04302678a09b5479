"""The options of mapping."""

from typing import Literal

from pse_lib.study.settings.section import Section


class MappingOptions(Section):
    extrapolation: Literal["pooled", "stratified"] | None = None

"""The options of a respondent-driven survey."""

from typing import Annotated, Literal, Self

from pydantic import model_validator

from pse_lib.study.settings.section import Section, within
from pse_lib.study.settings.traits import Traits


class RdsOptions(Section):
    estimator: Literal["gile-ss", "rds-i", "rds-ii"] = "gile-ss"
    bootstrap: Literal["gile", "salganik", "tree"] | None = None
    interval: Literal["korn-graubard", "normal"] = "korn-graubard"
    replicates: Annotated[int, within(50, 10_000)] = 500
    characteristics: Traits = {}

    @model_validator(mode="after")
    def _bootstrap_fits(self) -> Self:
        if self.bootstrap == "gile" and self.estimator != "gile-ss":
            raise ValueError("the bootstrap salganik or tree, since gile goes only with gile-ss")
        return self

"""What study.yml may say under `methods`."""

from typing import Annotated, Literal, Self

from pydantic import BeforeValidator, model_validator

from pse_lib.study.scale_up_settings import BayesOptions, DirectOptions, NsumOptions
from pse_lib.study.section import NamedColumns, Section, within
from pse_lib.study.traits import Traits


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


class MultiplierOptions(Section):
    interval: Literal["inverted", "delta"] = "inverted"
    combine: Literal["each", "median"] = "each"


class NetworkCrcOptions(Section):
    estimator: Literal["corrected", "uncorrected"] = "corrected"
    interval: Literal["exact", "wald"] = "exact"


class CrcOptions(Section):
    estimator: Literal["chapman", "lincoln-petersen"] = "chapman"
    interval: Literal["waring", "wald"] = "waring"


class LoglinearOptions(Section):
    interval: Literal["all-pairs", "across-models", "profile"] = "all-pairs"
    lists: NamedColumns = {}


class MappingOptions(Section):
    extrapolation: Literal["pooled", "stratified"] | None = None


class Methods(Section, alias_generator=lambda name: name.replace("_", "-")):
    rds: RdsOptions = RdsOptions()
    multiplier: MultiplierOptions = MultiplierOptions()
    network_crc: NetworkCrcOptions = NetworkCrcOptions()
    nsum: NsumOptions = NsumOptions()
    # The key alone, with nothing under it, turns the model on.
    nsum_bayes: Annotated[BayesOptions | None, BeforeValidator(lambda value: value or {})] = None
    direct: DirectOptions = DirectOptions()
    crc: CrcOptions = CrcOptions()
    loglinear: LoglinearOptions = LoglinearOptions()
    mapping: MappingOptions = MappingOptions()

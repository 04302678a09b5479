"""The one list of the methods that pse computes, and of the tables that a study can hold.

Each layer finds a method's code by the names given here, so no other file lists the methods.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from importlib import import_module
from types import ModuleType
from typing import Literal

from pse_lib.records import Interval

Evidence = Literal["empirical", "mapping", "opinion"]


@dataclass(frozen=True)
class Method:
    id: str  # as study.yml and the outputs spell it
    module: str  # its family's name in every layer, then its part of a family that is a package
    interval: Interval  # what a reported range is taken to be, unless its row says otherwise
    tables: tuple[str, ...] = ()  # any of these shows that a study uses the method
    options: str = ""  # the class, in study/settings/<family>.py
    survey: Literal["rds", "nsum", ""] = ""  # the family whose survey it draws on
    on_request: bool = False  # computed only where its key stands under `methods`
    evidence: Evidence = "empirical"  # as the UNAIDS key population workbook sorts methods

    @property
    def family(self) -> str:
        return self.module.partition(".")[0]

    def code_in(self, layer: str) -> ModuleType:
        return import_module(f"pse_lib.{layer}.{self.module}")


@dataclass(frozen=True)
class Table:
    name: str  # of its file or sheet
    reader: str = ""  # the function under study/tables, unless another table's reader takes it
    needs: tuple[str, ...] = ()  # the tables above it whose records that function is given
    role: Literal["estimates", "frame", "other"] = "estimates"  # a next round keeps the frames
    columns: str = ""  # beside population and area, where a next round starts with it empty
    form: Mapping[str, str] | None = None  # for an export: its modules, and the methods of each
    attribute: str = ""  # of `Study`, where that is not its name

    @property
    def key(self) -> str:
        return self.attribute or self.name


_CAPTURED = ("overlaps", "three_captures")
# Each is fitted to the same counts, so only one of them, or all as one, feeds a triangulation.
LIST_MODELS, MULTI_MODEL = ("loglinear", "model-average", "latent-class"), "multi-model"
AGREED = "agreed-figure"  # the method of a figure in the table of decisions

# In the order of the report.
METHODS = (
    Method("nsum", "nsum.scale_up", "confidence", ("known", "sums"), "NsumOptions", "nsum"),
    Method("nsum-generalized", "nsum.scale_up", "confidence", ("adjustments",), "", "nsum"),
    Method("nsum-bayes", "nsum.bayesian", "credible", (), "BayesOptions", "nsum", True),
    Method("direct", "direct", "confidence", ("direct",), "DirectOptions", "nsum"),
    Method("multiplier", "multiplier", "confidence", ("multipliers",), "MultiplierOptions", "rds"),
    Method("crc", "crc", "confidence", ("captures", "encounters"), "CrcOptions"),
    Method("loglinear", "lists", "confidence", ("lists",), "LoglinearOptions"),
    Method("model-average", "lists", "credible", _CAPTURED),
    Method("latent-class", "lists", "credible", _CAPTURED, "LatentClassOptions", on_request=True),
    Method("multi-model", "lists", "plausibility"),
    Method(
        "network-crc",
        "network_crc",
        "confidence",
        ("contacts", "matches"),
        "NetworkCrcOptions",
        "rds",
    ),
    Method("woc", "crowd", "plausibility", ("rds",), survey="rds", evidence="opinion"),
    Method("ss-pse", "ss_pse", "credible", ("rds",), "SsPseOptions", "rds"),
    Method(
        "mapping",
        "mapping",
        "plausibility",
        ("spots", "mapping"),
        "MappingOptions",
        evidence="mapping",
    ),
    Method("delphi", "delphi", "plausibility", ("delphi",), evidence="opinion"),
)
BY_ID = {method.id: method for method in METHODS}
WITH_SEVERAL_SOURCES = ("multiplier", "direct")  # in one area, as only these commonly have
# The order of the options, and of a starter study's tables.
RDS_FIRST = tuple(sorted(METHODS, key=lambda method: method.survey != "rds"))

# What the column `method` can hold beside AGREED and a study's own names, in the report's order.
INTERVALS: dict[str, Interval] = {
    "prior": "unstated",
    **{method.id: method.interval for method in METHODS},
    "anchored-multiplier": "credible",
    "calibrated": "credible",
    "consensus": "credible",
    "median": "plausibility",
    "final": "unstated",
}

_ANY_RDS = "multiplier woc ss-pse network-crc nsum-generalized"
_RDS_FORM = {
    "0-enrolment": _ANY_RDS,
    "6-network-size": _ANY_RDS,
    "3-object": "multiplier",
    "4-service": "multiplier",
    "5-apps": "multiplier",
    "2-visibility": "nsum-generalized",
    "8-crowd": "woc",
    "7-contact-codes": "network-crc",
}
_HOUSEHOLD_FORM = {
    "1-household": "nsum nsum-generalized nsum-bayes direct",
    "1a-acceptance": "nsum-bayes",
    "1b-direct": "direct",
}

# In the order in which they are read. Those that give estimates stand before `reported`.
TABLES = (
    Table("captures", "crc.read_captures", columns="source first second both"),
    Table("encounters", role="other", form={"9a-captures": "crc"}),
    Table("distributors", "crc.read_distributors", ("captures",), "other"),
    Table("lists", "lists.read_lists", form={"9b-lists": "loglinear"}),
    Table(
        "overlaps",
        columns="first second third first_second first_third second_third all_three",
        attribute="lists",
    ),
    Table(
        "three_captures",
        role="other",
        form={"9a3-three-captures": "model-average latent-class multi-model"},
    ),
    Table("delphi", "delphi.read_panel", form={"9d-panel": "delphi"}, attribute="panel"),
    Table("divisions", "mapping.divisions.read_divisions", role="frame"),
    Table("spots", "mapping.spots.read_spots", ("divisions",), form={"9c-spots": "mapping"}),
    Table(
        "mapping",
        "mapping.spots.read_mapping",
        ("spots",),
        columns="spots lowest highest sampled mobile spots_visited hidden lower upper",
    ),
    Table(
        "multipliers",
        "multiplier.read_multipliers",
        columns="source count question percent lower upper",
    ),
    Table(
        "matches", "network_crc.read_matches", columns="source respondents contacts matches chance"
    ),
    Table("sums", "nsum.inputs.read_sums", columns="source known degree design_effect"),
    Table("direct", "direct.read_direct", columns="source yes respondents design_effect"),
    Table("known", "nsum.inputs.read_known", role="frame"),
    Table("census", "nsum.census.read_census", role="frame"),
    Table("rds", "rds.survey.read_surveys", ("multipliers", "known"), form=_RDS_FORM),
    Table("contacts", role="other", form={}),
    Table(
        "household",
        "nsum.household.read_households",
        ("known", "census"),
        form=_HOUSEHOLD_FORM,
        attribute="households",
    ),
    Table("reported", "reported.read_reported", columns="method source estimate lower upper"),
    Table("ranges", "reported.read_ranges", role="other"),
    Table("counted", "context.read_counted", (), "other", "source count"),
    Table("hiv", "context.read_hiv", (), "other", "percent lower upper"),
    Table("reached", "context.read_reached", (), "other", "service count"),
    Table("rounds", "context.read_rounds", role="other"),
    Table("comparison", "context.read_comparison", role="other"),
    Table("surveys", "participants.read_samples", role="other", attribute="samples"),
    Table("characteristics", "participants.read_characteristics", ("samples",), "other"),
    Table("networks", "nsum.inputs.read_networks", role="other"),
    Table(
        "adjustments", "nsum.inputs.read_adjustments", (), "other", "factor estimate lower upper"
    ),
    Table("details", "reported.read_details", role="other"),
    Table("decisions", "decisions.read_decisions", role="other"),
)

"""The estimators: numbers and arrays in, frozen records out.

Each imports plain `scipy`, which loads a subpackage on first use. A render's kernel needs none.
"""

from pse_lib.links import links_from_coupons, links_from_ids
from pse_lib.methods.contact_codes import network_crc_from_codes
from pse_lib.methods.contact_counts import network_crc
from pse_lib.methods.crowd import wisdom_of_the_crowd
from pse_lib.methods.distributors import recaptures_by_distributor
from pse_lib.methods.multipliers import multiplier
from pse_lib.methods.nsum.bayesian import bayesian_scale_up
from pse_lib.methods.nsum.checks import (
    check_known_groups,
    compare_degrees,
    degree_distribution,
    leave_out_interviewers,
)
from pse_lib.methods.nsum.curves import age_curves
from pse_lib.methods.nsum.degree import known_group_degree, summation_degree
from pse_lib.methods.nsum.design import survey_design
from pse_lib.methods.nsum.direct import direct_from_counts, direct_from_rows
from pse_lib.methods.nsum.game import GameOfContacts, transmission_rate
from pse_lib.methods.nsum.ratio import scale_up, scale_up_from_sums
from pse_lib.methods.nsum.restatement import restate
from pse_lib.methods.nsum.screening import screen_respondents
from pse_lib.methods.panel_rounds import delphi
from pse_lib.methods.rds import rds_share
from pse_lib.methods.several_lists import loglinear
from pse_lib.methods.spot_counts import mapping
from pse_lib.methods.straight_line import size_on_population
from pse_lib.methods.successive import ss_pse
from pse_lib.methods.two_captures import capture_recapture
from pse_lib.methods.undefined import NoEstimate
from pse_lib.methods.weights import rds_weights
from pse_lib.records import Estimate

__all__ = [
    "Estimate",
    "GameOfContacts",
    "NoEstimate",
    "age_curves",
    "bayesian_scale_up",
    "capture_recapture",
    "check_known_groups",
    "compare_degrees",
    "degree_distribution",
    "delphi",
    "direct_from_counts",
    "direct_from_rows",
    "known_group_degree",
    "leave_out_interviewers",
    "links_from_coupons",
    "links_from_ids",
    "loglinear",
    "mapping",
    "multiplier",
    "network_crc",
    "network_crc_from_codes",
    "rds_share",
    "rds_weights",
    "recaptures_by_distributor",
    "restate",
    "scale_up",
    "scale_up_from_sums",
    "screen_respondents",
    "size_on_population",
    "ss_pse",
    "summation_degree",
    "survey_design",
    "transmission_rate",
    "wisdom_of_the_crowd",
]

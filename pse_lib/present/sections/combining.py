"""The section of the methods chapter on how estimates are combined."""

from pse_lib.language import method_words
from pse_lib.names import fold
from pse_lib.present.sections.sentences import anchored_on_prior
from pse_lib.present.view import View


class WeightedMean:
    def __init__(self, view: View) -> None:
        options = view.settings.triangulation
        self.anchor = next((method_words(r.method) for r in view.estimates if r.is_anchor), "")
        self.anchored_on_prior = anchored_on_prior(view.estimates)
        self.spread, self.gives_confidence = options.spread, bool(options.confidence)


class Notes:
    def __init__(self, view: View) -> None:
        options, rows = view.settings.triangulation, view.estimates
        self.spread, self.any_compared = options.spread, view.any_compared
        self.any_agreed = any(r.used and fold(r.method) == fold(options.agreed) for r in rows)
        self.any_left_out = any(not row.in_use for row in rows)
        self.weights_assume_a_size = any(survey.assumed_size for survey in view.surveys)
        self.any_people_met = bool(view.results.counted)

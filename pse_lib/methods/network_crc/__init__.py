"""Network capture–recapture."""

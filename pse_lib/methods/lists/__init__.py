"""Capture–recapture from three or more lists."""

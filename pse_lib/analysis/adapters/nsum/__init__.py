"""The household survey, and network scale-up."""

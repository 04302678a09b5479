"""The household survey, and the other tables of network scale-up."""

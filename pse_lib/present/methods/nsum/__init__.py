"""The household survey and network scale-up in the report."""

"""Each family’s own tables and figures, and the values for its passages."""

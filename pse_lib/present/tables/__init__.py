"""The tables that belong to no one method."""

"""From an area’s estimates to its final figure."""

"""From the surveyed areas to the nation."""

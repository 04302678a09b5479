"""What no output may show."""

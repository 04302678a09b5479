"""What each view shows, as plain values for its template."""

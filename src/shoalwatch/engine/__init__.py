"""Rule book and observations in, verdicts and events out. No I/O and no clock."""

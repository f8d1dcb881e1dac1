"""What one cell says: a number, a date, a length class or a heading."""

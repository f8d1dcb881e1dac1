"""Year classes that move the mean length as much as fishing does."""

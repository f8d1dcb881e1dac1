"""A simulated stock, run against the real engine."""

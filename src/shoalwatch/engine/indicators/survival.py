"""Total mortality from following the same fish through the catch rates."""
